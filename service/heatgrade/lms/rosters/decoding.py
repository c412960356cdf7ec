"""Bytes of a text roster -> text."""

import codecs
import re

from heatgrade.lms.rosters.errors import RosterError

ENCODINGS = {
    "windows-1252": "Western European (Windows)",
    "windows-1250": "Central European (Windows)",
    "windows-1251": "Cyrillic (Windows)",
    "windows-1253": "Greek (Windows)",
    "windows-1254": "Turkish (Windows)",
    "windows-1255": "Hebrew (Windows)",
    "windows-1256": "Arabic (Windows)",
    "windows-1257": "Baltic (Windows)",
    "windows-1258": "Vietnamese (Windows)",
    "cp874": "Thai (Windows)",
    "cp932": "Japanese (Windows)",
    "cp936": "Simplified Chinese (Windows)",
    "cp949": "Korean (Windows)",
    "cp950": "Traditional Chinese (Windows)",
    "cp850": "Western European (MS-DOS)",
    "macintosh": "Western European (Macintosh)",
}
_GUESS = "windows-1252"

# The UTF-32 marks start like the UTF-16 ones, so they come first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What other code pages look like when read as Windows-1252: a symbol or a capital inside a word,
# or a word of accented letters only.
_NOT_WESTERN = re.compile(
    r"[^\W\d_][‚ƒ„†‡ˆ‰‹•˜™›¡-©«¬®¯±-³µ¶¸¹¼-¿×÷][^\W\d_]|[¡-¥³¹¼-¿‚ƒ‡][a-z]{2}|[a-z]{2}[¡-¥¹³¼-¿‚ƒ‡]"
    r"|[a-z]{2}[À-ÞŠŒŽŸ]|[A-Z][a-z]*[À-ÞŠŒŽŸ][a-z]{2}|[À-ÿ]{4}"
)
_UTF8_LETTER = re.compile(rb"[\xc3-\xc5][\x80-\xbf][a-z]|[a-z][\xc3-\xc5][\x80-\xbf]")


def decode(content: bytes, code_page: str | None = None) -> tuple[str, str | None]:
    """The text, and a note if its encoding had to be assumed. `code_page` is for files not in Unicode."""
    if code_page is not None and code_page not in ENCODINGS:
        raise RosterError(f"The encoding must be one of {', '.join(ENCODINGS)}.")
    if marked := _marked_encoding(content):
        return _decode_as(content, marked), None
    try:
        return content.decode("utf-8"), None
    except UnicodeDecodeError as error:
        stray = error.start
    if code_page:
        return _decode_as(content, code_page), None
    if _UTF8_LETTER.search(content):
        raise RosterError(
            f"Row {_row_at(content[:stray].decode())}: this row is in another encoding than the UTF-8 of "
            "other rows. Retype its accents and save the file as CSV UTF-8, or choose the file's encoding."
        )
    text = _decode_as(content, _GUESS)
    if odd := _NOT_WESTERN.search(text):
        raise RosterError(
            f"Row {_row_at(text[: odd.start()])}: “{odd.group()}” suggests that the file is in neither "
            "Unicode nor Windows-1252. Choose its encoding, or save it as CSV UTF-8."
        )
    return text, "The file does not state its encoding and was read as Windows-1252. Check the accents."


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:400]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[0::2], "utf-16-be")):
        if zeros.count(0) > len(start) / 4:
            return encoding
    return None


def _decode_as(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        row = _row_at(content[: error.start].decode(encoding, "replace"))
        raise RosterError(
            f"Row {row}: the text is not valid {encoding.removesuffix('-sig')}. "
            "Choose the file's encoding, or save it as CSV UTF-8."
        ) from None


def _row_at(text_before: str) -> int:
    return len(re.findall(r"\r\n|\r|\n", text_before)) + 1
