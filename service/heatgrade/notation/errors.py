"""The one way in which reading fails."""


class NotationError(ValueError):
    """Text that cannot be read. The message names the cause, for the person who typed it."""


TWO_NUMBERS = "There seems to be more than one number here. Give one number and then its unit."
NOT_A_DIFFERENCE = "A temperature is expected, not a difference. Give the temperature, in °C, K, °F or °R."
