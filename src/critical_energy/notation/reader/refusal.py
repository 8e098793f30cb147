"""How the reader refuses an equation, and the limits beyond which it does."""

from critical_energy.support.errors import InputError

MAX_LENGTH = 4000
MAX_NESTING = 30
MAX_EXPONENT = 1000
MAX_DIGITS = 1000
MAX_DERIVATIVE_ORDER = 6
MAX_TERMS = 100

_SHOWN_EACH_SIDE = 40


class LatexError(InputError):
    """`position` counts characters from zero. The message counts from one, as editors do."""

    def __init__(self, problem: str, position: int, text: str = "") -> None:
        super().__init__(problem, position, text)
        self.problem, self.position, self.text = problem, position, text

    def __str__(self) -> str:
        message = f"position {self.position + 1}: {self.problem}"
        if not self.text:
            return message
        start, end = max(0, self.position - _SHOWN_EACH_SIDE), self.position + _SHOWN_EACH_SIDE
        before = ("..." if start else "") + self.text[start : self.position]
        after = self.text[self.position : end] + ("..." if end < len(self.text) else "")
        line = "".join(char if char.isprintable() else " " for char in before + after)
        return f"{message}\n    {line}\n    {' ' * len(before)}^"


def check_nesting(depth: int, position: int) -> None:
    if depth > MAX_NESTING:
        raise LatexError(f"nested deeper than the limit of {MAX_NESTING} levels", position)


def check_order(order: int, position: int) -> None:
    if not 0 < order <= MAX_DERIVATIVE_ORDER:
        raise LatexError(f"the order of a derivative is 1 to {MAX_DERIVATIVE_ORDER}", position)
