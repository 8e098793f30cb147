"""Expressions as polynomials in atoms, in which equal things look the same."""
