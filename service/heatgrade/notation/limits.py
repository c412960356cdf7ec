"""How much a typed quantity may hold. Anything beyond is refused before work is spent on it."""

MAX_LENGTH = 200
MAX_NESTING = 5
MAX_DIGITS = 30
MAX_POWER_OF_TEN = 99
MAX_UNIT_POWER = 6
MAX_UNIT_NAMES = 8
MAX_JOINED_UNITS = 4
MAX_UNIT_READINGS = 128
