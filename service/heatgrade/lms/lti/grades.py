"""Calls to a platform's gradebook (Assignment and Grade Services)."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any
from urllib.parse import urlencode, urlsplit

from heatgrade.lms.lti.platform import Platform, call, pages
from heatgrade.lms.lti.vocabulary import CANVAS_SUBMISSION, LINE_ITEM_SCOPE, SCORE_SCOPE
from heatgrade.lms.outbound.guard import UnreachableError
from heatgrade.lms.outbound.replies import RejectedError

_SCORE = "application/vnd.ims.lis.v1.score+json"
_LINE_ITEM = "application/vnd.ims.lis.v2.lineitem+json"
_LINE_ITEMS = "application/vnd.ims.lis.v2.lineitemcontainer+json"


def score_message(subject: str, score: Mapping[str, Any], stamp: datetime) -> dict[str, Any]:
    message: dict[str, Any] = {"userId": subject, "timestamp": stamp.isoformat(timespec="milliseconds")}
    if score["points"] is None:
        return message | {"activityProgress": "Initialized", "gradingProgress": "NotReady"}
    # Any other grading progress blanks the score in Moodle or in Canvas.
    message |= {"activityProgress": "Completed", "gradingProgress": "FullyGraded"}
    message |= {"scoreGiven": score["points"], "scoreMaximum": score["possible"] or 1}
    if score["submitted_at"]:
        message["submission"] = {"submittedAt": score["submitted_at"]}
    return message


def post_score(
    platform: Platform, line_item_url: str, message: Mapping[str, Any], new_submission: bool | None
) -> None:
    """`new_submission` is for Canvas, which otherwise counts every score as an attempt."""
    url = urlsplit(line_item_url)
    # Moodle's line item URLs have a query.
    scores_url = url._replace(path=f"{url.path.rstrip('/')}/scores").geturl()
    extension = {} if new_submission is None else {CANVAS_SUBMISSION: {"new_submission": new_submission}}
    try:
        call(platform, SCORE_SCOPE, scores_url, _SCORE, {**message, **extension})
    except RejectedError as error:
        if new_submission and error.status == 422 and "attempts" in str(error):
            return post_score(platform, line_item_url, message, False)
        # Our timestamp is fresh, so the platform's clock is ahead, and time will mend that.
        error.passing |= error.status == 409 or (error.status == 400 and "last updated" in str(error))
        raise


def find_line_item(platform: Platform, line_items_url: str, resource_id: str) -> str | None:
    url = urlsplit(line_items_url)
    query = f"{url.query}&{urlencode({'resource_id': resource_id})}".lstrip("&")
    for page in pages(platform, LINE_ITEM_SCOPE, url._replace(query=query).geturl(), _LINE_ITEMS):
        items = page.get("content") if isinstance(page, dict) else page
        if not isinstance(items, list):
            raise UnreachableError("The LMS did not answer with a list of gradebook columns.")
        for item in items:
            if isinstance(item, dict) and item.get("resourceId") == resource_id:
                return _url_of(item)
    return None


def create_line_item(platform: Platform, line_items_url: str, item: Mapping[str, Any]) -> str:
    return _url_of(call(platform, LINE_ITEM_SCOPE, line_items_url, _LINE_ITEM, item).json())


def _url_of(item: Any) -> str:
    url = item.get("id") if isinstance(item, dict) else None
    if not isinstance(url, str) or "://" not in url or not url.isprintable():
        raise UnreachableError("The LMS described a gradebook column without its URL.")
    return url
