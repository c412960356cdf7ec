"""Scores and webhooks that wait in the database until their receiver has taken them."""
