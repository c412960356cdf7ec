"""Turns a problem file into a checked graph and its parts."""
