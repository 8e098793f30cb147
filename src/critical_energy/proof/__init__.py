"""Is this statement true? A proof, a counterexample, or neither."""
