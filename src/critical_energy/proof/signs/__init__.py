"""Which signs an expression can take. Each tactic asks the oracle simpler questions."""
