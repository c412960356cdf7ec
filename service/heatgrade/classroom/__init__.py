"""Tables and use cases: courses, assignments, submissions, scores."""
