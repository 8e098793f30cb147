"""Read LaTeX as papers type it, or refuse it with a position. Nothing is guessed.

atoms → spelling → lexer → pairing → syntax (grammar.lark, conventions) → meaning → comparisons
"""

from critical_energy.notation.reader.comparisons import Comparison
from critical_energy.notation.reader.reader import LatexReader, Reading, applied
from critical_energy.notation.reader.refusal import LatexError
from critical_energy.notation.reader.symbol_table import check_declaration, plain_name

__all__ = [
    "Comparison",
    "LatexError",
    "LatexReader",
    "Reading",
    "applied",
    "check_declaration",
    "plain_name",
]
