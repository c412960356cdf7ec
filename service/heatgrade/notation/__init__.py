"""Reads quantities and formulas from text, and prints them again."""
