"""The plain-data form of functions, claims and verdicts: the catalogue, `--json` and the report.

Nothing here imports SymPy. Numbers are decimal strings unless typed otherwise, because a
counterexample may need more digits than a float has.
"""

from typing import TypedDict


class Math(TypedDict):
    text: str
    latex: str


class SymbolRecord(TypedDict):
    name: str
    latex: str
    meaning: str
    unit: str  # "" if dimensionless; may name an argument in an exponent: "m^(1 - m/2)/cycle/MPa^m"
    range: str


class ArgumentRecord(SymbolRecord):
    default: float | None
    example: float


class StepRecord(TypedDict):
    action: str
    action_latex: str  # the same words, with the mathematics between dollar signs
    because: str
    result: Math


class PostulateRecord(TypedDict):
    title: str
    kind: str  # "postulate", "definition" or "empirical law"
    source: str
    statement: Math


class FunctionRecord(TypedDict):
    name: str
    topic: str
    summary: str
    notes: str
    equation: Math
    result: SymbolRecord
    arguments: list[ArgumentRecord]
    conditions: list[Math]
    example_value: float
    inverse_of: str | None
    references: list[str]
    steps: list[StepRecord]
    postulates: list[PostulateRecord]


class CounterexampleRecord(TypedDict):
    point: dict[str, str]  # by symbol name
    left: str  # a number, or "not real"
    right: str


class NumberRecord(TypedDict):
    """One printed number beside its recomputation."""

    label: str
    printed: str
    computed: str
    unit: str
    holds: bool
    formula: Math
    substituted: str  # LaTeX, with the numbers in place of the symbols


class SlipRecord(TypedDict):
    """A small edit after which a refuted claim verifies."""

    description: str
    repaired: Math


class FindingRecord(TypedDict):
    summary: str
    origin: str  # a judgement: "paper", "transcription" or "unknown"
    unsafe: bool | None  # None if the error has no safe or unsafe side
    effect: str  # computed: the size of the error at a typical point
    weight: float  # orders the errata, heaviest first


class ClaimRecord(TypedDict):
    id: str
    paper: str
    verdict: str
    expected: str | None
    as_expected: bool
    about: str  # what the claim says, in words
    detail: str  # how the verdict was reached
    note: str
    printed: Math | None
    derived: list[Math]  # what it follows from; for a refuted claim, the right form
    conditions: list[Math]
    assumptions: list[Math]  # unstated ones, for a conditional verdict
    counterexample: CounterexampleRecord | None
    numbers: list[NumberRecord]
    symbols: list[SymbolRecord]
    steps: list[StepRecord]
    postulates: list[PostulateRecord]
    functions: list[str]
    finding: FindingRecord | None
    slips: list[SlipRecord]


class PaperRecord(TypedDict):
    key: str
    title: str
    authors: list[str]
    journal: str
    year: int | None
    volume: str
    pages: str


class Axis(TypedDict):
    name: str
    latex: str
    unit: str


class Curves(TypedDict):
    id: str
    along: Axis
    quantity: Axis | None  # None if the curves are the statement's left and right sides
    logarithmic: bool
    fixed: list[tuple[Axis, str]]
    x: list[float | None]
    derived: list[float | None]
    printed: list[float | None]  # None where it is not real
