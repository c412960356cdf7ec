"""The one way in which reading fails."""


class NotationError(ValueError):
    """Text that cannot be read. The message names the cause, for the person who typed it."""
