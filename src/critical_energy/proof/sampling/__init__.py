"""Seeded, exact points of a domain."""
