"""Why a use case says no. Messages are written for the person who asked."""


class ClassroomError(Exception):
    status = 400

    def __init__(self, message: str, *, field: str | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.field = field  # dotted, as in "problems.0.points"


class NotSignedIn(ClassroomError):
    status = 401


class Forbidden(ClassroomError):
    status = 403


class NotFound(ClassroomError):
    """Also the answer for what lies in another course, so that ids reveal nothing."""

    status = 404


class Conflict(ClassroomError):
    """A sound request that the present state rules out: a duplicate, a passed deadline."""

    status = 409


class Invalid(ClassroomError):
    status = 422


class Throttled(ClassroomError):
    status = 429

    def __init__(self, message: str, *, retry_after: int) -> None:
        super().__init__(message)
        self.retry_after = retry_after
