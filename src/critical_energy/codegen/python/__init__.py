"""Python as a target: a package of checked NumPy functions, or one function on the spot."""
