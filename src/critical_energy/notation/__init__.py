"""Expressions to LaTeX and to text, and back from LaTeX."""
