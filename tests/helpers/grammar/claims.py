"""A claim, with what its construction knows of the points that satisfy its givens."""

from dataclasses import dataclass, field

from helpers.grammar.latex import latex
from helpers.grammar.ranges import REALS
from helpers.grammar.trees import Node, names_in


@dataclass
class Claim:
    statement: Node | None = None
    ranges: dict = field(default_factory=dict)  # by name; those not printed are parameters
    givens: list = field(default_factory=list)
    # Some symbols in terms of the others, in order. The oracle still tests every given.
    chart: dict = field(default_factory=dict)
    along: dict = field(default_factory=dict)  # for a symbol of the chart, the one that moves it
    hints: dict = field(default_factory=dict)  # values worth trying, by name

    def printed(self):
        """As in claims.jsonl."""
        names = names_in(self.statement, *self.givens)
        return {
            "symbols": {
                name: {} if allowed.text == REALS else {"range": allowed.text}
                for name, allowed in self.ranges.items()
                if name in names
            },
            "given": [latex(each) for each in self.givens],
            "claim": latex(self.statement),
        }
