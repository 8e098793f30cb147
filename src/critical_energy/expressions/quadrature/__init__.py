"""Enclosures of integrals and series, singular ends and infinite ranges included."""
