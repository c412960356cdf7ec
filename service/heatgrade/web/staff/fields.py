"""Form fields that take what people type, and say plainly what they cannot take."""

import re
from collections.abc import Mapping
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from flask_wtf import FlaskForm
from wtforms import DateTimeLocalField, Field, HiddenField, SelectChoice, SelectField
from wtforms.validators import InputRequired, Optional, ValidationError
from wtforms.widgets import TextInput

from heatgrade.classroom.clock import zone_names
from heatgrade.classroom.errors import Conflict

# A comma before exactly three digits could also be a thousands separator.
_NUMBER = re.compile(r"[-+]?(?:\d{1,9}(?:\.\d*|,(?!\d{3}$)\d+)?|[.,]\d+|0,\d+)", re.ASCII)


class StaffForm(FlaskForm):  # type: ignore[misc]
    class Meta:
        csrf = False  # the token is checked for every page, before any view runs


class EditingForm(StaffForm):
    """For a form that saves all its fields, and so would undo what was saved since it was opened."""

    opened_on = HiddenField()

    def note_state(self, state: object) -> None:
        """`state` is anything that changes whenever what is edited does."""
        self._stale = bool(self.opened_on.data) and self.opened_on.data != str(state)
        self.opened_on.data = str(state)

    def require_fresh(self) -> None:
        if self._stale:
            raise Conflict(
                "Not saved: this was changed elsewhere after you opened it. Open it in a new tab to see how, "
                "or save again to replace that change with what is below."
            )


class NumberField(Field):
    """A text box, because a browser sends what it cannot read in a number box as if it were empty."""

    widget = TextInput()
    data: float | None
    scale = 1.0  # typed / stored
    suffix = ""

    def __init__(self, label: str, *, required: bool = False, **options: Any) -> None:
        validator = InputRequired("Enter a number.") if required else Optional()
        options.setdefault("render_kw", {"inputmode": "decimal", "class": "short", "autocomplete": "off"})
        super().__init__(label, [validator], **options)

    def _value(self) -> str:
        if self.raw_data:
            return str(self.raw_data[0])
        return self._shown(self.data)

    def _shown(self, value: float | None) -> str:
        return "" if value is None else f"{value * self.scale:.10g}"

    def process_formdata(self, valuelist: list[Any]) -> None:
        text, self.data = "".join(valuelist[:1]).strip().replace("−", "-"), None
        if valuelist and not text and self.flags.required:
            raise ValueError("Enter a number.")  # InputRequired lets spaces through
        if text == self._shown(self.object_data):
            self.data = self.object_data  # left alone, a third must stay a third
        elif text:
            self.data = self.read(text.removesuffix(self.suffix).strip())

    def read(self, text: str) -> float:
        if not _NUMBER.fullmatch(text):
            raise ValueError("Enter a plain number, such as 10 or 2.5.")
        return float(text.replace(",", ".")) / self.scale


class WholeNumberField(NumberField):
    data: int | None

    def read(self, text: str) -> int:
        if not re.fullmatch(r"[-+]?\d{1,10}", text, re.ASCII):
            raise ValueError("Enter a whole number.")
        return int(text)


class PercentField(NumberField):
    """Typed from 0 to 100, and held as a share."""

    scale = 100.0
    suffix = "%"

    def pre_validate(self, form: Any) -> None:
        if self.data is not None and not 0 <= self.data <= 1:
            raise ValidationError("Must be from 0 to 100.")


class MomentField(DateTimeLocalField):
    """A time on the course's wall clock."""

    def __init__(self, label: str, **options: Any) -> None:
        formats = ["%Y-%m-%dT%H:%M", "%Y-%m-%d %H:%M", "%Y-%m-%dT%H:%M:%S"]
        super().__init__(label, [Optional()], format=formats, **options)

    def process_formdata(self, valuelist: list[Any]) -> None:
        self.data = None
        try:
            super().process_formdata(valuelist)
        except ValueError:
            raise ValueError("Enter both a date and a time.") from None

    def or_stored(self, stored: datetime | None, zone: str) -> datetime | None:
        """The box shows neither seconds nor which of a repeated hour, so left alone it must lose neither."""
        return stored if self.data == wall_clock(stored, zone) else self.data


def wall_clock(moment: datetime | None, zone: str) -> datetime | None:
    return moment and moment.astimezone(ZoneInfo(zone)).replace(tzinfo=None, second=0, microsecond=0)


class ZoneField(SelectField):
    def __init__(self, label: str, **options: Any) -> None:
        super().__init__(
            label, choices=choices_of({name: name.replace("_", " ") for name in zone_names()}), **options
        )


def choices_of(labels: Mapping[Any, str]) -> list[SelectChoice]:
    return [SelectChoice(str(value), label) for value, label in labels.items()]


def text_of(field: Field) -> str:
    return str(field.data or "")
