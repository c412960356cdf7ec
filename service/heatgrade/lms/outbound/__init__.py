"""Requests to addresses that users and platforms supply."""
