"""What `generate` writes: the package, the catalogue, the LaTeX and the errata."""
