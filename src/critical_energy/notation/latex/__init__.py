"""Typesetting: expressions, words and units as LaTeX, and where its lines may break."""
