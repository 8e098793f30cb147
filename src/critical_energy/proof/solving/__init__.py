"""Solving equations over the reals, with no solution lost."""
