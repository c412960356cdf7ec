"""Correlations with their ranges, resistances and fluid properties, on plain SI floats."""
