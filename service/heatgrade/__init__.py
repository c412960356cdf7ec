"""Auto-graded homework on heat transfer in pipes and ducts."""
