"""Simulated students, whose textbook arithmetic shares no code with the engine."""
