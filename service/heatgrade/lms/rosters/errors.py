class RosterError(ValueError):
    """The file cannot be imported as it is. Each problem names its row, if it has one, and its cause."""

    SHOWN = 10

    def __init__(self, *problems: str) -> None:
        hidden = len(problems) - self.SHOWN
        self.problems = (*problems[: self.SHOWN], *([f"And {hidden} more."] if hidden > 0 else []))
        super().__init__(" ".join(self.problems))
