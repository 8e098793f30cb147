"""What varies with what, for scripts and claims files alike.

notation → ties → variations → working → readings; then unknowns and differential_equations
"""
