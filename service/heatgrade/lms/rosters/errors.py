"""Why a roster is not imported."""

from heatgrade.classroom.errors import Invalid

_SHOWN = 10


class RosterError(Invalid):
    """Each problem names its row, if it has one, and its cause."""

    def __init__(self, *problems: str) -> None:
        hidden = len(problems) - _SHOWN
        self.problems = (*problems[:_SHOWN], *([f"And {hidden} more."] if hidden > 0 else []))
        super().__init__(" ".join(self.problems), field="file")
