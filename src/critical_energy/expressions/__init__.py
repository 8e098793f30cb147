"""Symbols, units, ranges, conditions and calculus, and their values at a point."""
