"""What papers print: their claims, the verdicts on them, and the likely slips."""
