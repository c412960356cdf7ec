"""LTI 1.3, webhooks, roster and gradebook files."""
