"""The mistakes that are derived from a graph, their names, and the search for the one that was made."""
