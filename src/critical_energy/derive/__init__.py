"""Relations, the steps that derive them, and the formulas and topics that publish them."""
