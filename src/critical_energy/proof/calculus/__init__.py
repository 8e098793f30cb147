"""Exact values of integrals, limits and sums. SymPy may propose one; it is then proved here."""
