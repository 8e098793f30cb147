"""From a formula to a function: its stable form, its accuracy, and a folder a language."""
