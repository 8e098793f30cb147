"""A user's claims file: reading it, and the verdicts on it."""
