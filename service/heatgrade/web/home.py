"""The start page: a student's assignments."""

from flask import Blueprint, redirect, render_template, session, url_for
from flask.typing import ResponseReturnValue

from heatgrade.classroom.access import STUDENT, course_for
from heatgrade.classroom.progress import student_overview
from heatgrade.serving import db
from heatgrade.web.entrance import NEW_LINK_KEY
from heatgrade.web.signin import current_actor

blueprint = Blueprint("home", __name__)


@blueprint.get("/")
def index() -> ResponseReturnValue:
    actor = current_actor()
    if actor.role != STUDENT or actor.course_id is None:
        return redirect(url_for("staff_courses.index"))
    session.pop(NEW_LINK_KEY, None)
    return render_template(
        "student/home.html",
        course=course_for(db(), actor, actor.course_id),
        overviews=student_overview(db(), actor, actor.course_id),
    )
