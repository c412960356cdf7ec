"""Problem files, variants, grading and worked solutions."""
