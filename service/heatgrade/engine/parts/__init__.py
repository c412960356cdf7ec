"""The kinds of question that a problem can ask."""
