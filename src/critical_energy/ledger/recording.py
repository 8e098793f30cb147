"""Claims, their verdicts and their derivations as plain records."""

from collections.abc import Iterable, Sequence
from functools import cache

import sympy as sp

from critical_energy.derive.formula import Formula
from critical_energy.derive.relation import Relation
from critical_energy.expressions.conditions import flattened
from critical_energy.expressions.symbols import Variable, exact, variables_in
from critical_energy.expressions.units import Unit
from critical_energy.ledger.claims import Approximately, Approximation, Claim, Finding, Paper
from critical_energy.ledger.derivation_checks import action_text
from critical_energy.ledger.verdicts import Outcome, Verdict
from critical_energy.notation.latex.printer import latex
from critical_energy.notation.text_printer import text
from critical_energy.proof.pruning import pruned
from critical_energy.support.records import (
    ClaimRecord,
    FindingRecord,
    Math,
    PaperRecord,
    PostulateRecord,
    SlipRecord,
    StepRecord,
    SymbolRecord,
)


def claim_record(
    claim: Claim,
    outcome: Outcome,
    formulas: Iterable[Formula] = (),
    slips: Sequence[SlipRecord] = (),
    *,
    brief: bool = False,
) -> ClaimRecord:
    """A `brief` one lacks the derivation and its conditions, which take time to write."""
    relations = () if brief else claim.relations
    derived = claim.right_form or (claim.relations if claim.numbers else claim.given)
    return {
        "id": claim.id,
        "paper": claim.id.rpartition(":")[0],
        "verdict": str(outcome.verdict),
        "expected": None if claim.expect is None else str(claim.expect),
        "as_expected": claim.is_expected(outcome.verdict),
        "about": claim.about,
        "detail": outcome.detail,
        "note": claim.note,
        "printed": None if claim.statement is None else math(claim.statement),
        "derived": [math(each.statement) for each in derived],
        "conditions": [math(each) for each in (claim.where if brief else _conditions(claim))],
        "assumptions": [math(each) for each in claim.assuming],
        "counterexample": outcome.counterexample,
        "numbers": list(outcome.numbers),
        "symbols": [symbol_record(each, each.unit) for each in claim.variables],
        "steps": step_records(relations),
        "postulates": postulate_records(relations),
        "functions": [each.name for each in formulas if each.relation in claim.relations],
        "finding": _finding(claim, outcome),
        "slips": list(slips),
    }


def paper_record(paper: Paper) -> PaperRecord:
    return {
        "key": paper.key,
        "title": paper.title,
        "authors": paper.authors,
        "journal": paper.journal,
        "year": paper.year,
        "volume": paper.volume,
        "pages": paper.pages,
    }


@cache
def math(statement: sp.Basic | Approximately | Approximation) -> Math:
    if isinstance(statement, Approximation):
        sides = statement.left, statement.right
        return {"text": " ≈ ".join(map(text, sides)), "latex": r" \approx ".join(map(latex, sides))}
    if not isinstance(statement, Approximately):
        return {"text": text(statement), "latex": latex(statement)}
    digits, _, power = statement.printed.lower().partition("e")
    number = rf"{digits} \times 10^{{{int(power)}}}" if power else digits
    left = exact(statement.expression)
    return {
        "text": f"{text(left)} ≈ {statement.printed}",
        "latex": rf"{latex(left)} \approx {number}",
    }


def symbol_record(variable: Variable, unit: Unit) -> SymbolRecord:
    return {
        "name": variable.name,
        "latex": variable.latex,
        "meaning": variable.meaning,
        "unit": str(unit),
        "range": str(variable.range),
    }


def _conditions(claim: Claim) -> list[sp.Basic]:
    shown = set(claim.variables)
    inherited = (condition for each in claim.given for condition in each.conditions)
    relevant = [x for x in flattened(inherited) if shown.issuperset(variables_in([x]))]
    return list(dict.fromkeys([*claim.where, *pruned(relevant)]))


def step_records(relations: Iterable[Relation]) -> list[StepRecord]:
    return [
        {
            "action": action_text(step.action, step.subjects),
            "action_latex": step.action.replace("{} = {}", "{}={}")
            .format(*(f"${math(exact(each))['latex']}$" for each in step.subjects))
            .replace("$=$", " = "),
            "because": step.because,
            "result": math(step.result),
        }
        for step in dict.fromkeys(step for each in relations for step in each.steps)
    ]


def postulate_records(relations: Iterable[Relation]) -> list[PostulateRecord]:
    return [
        {"title": x.title, "kind": x.kind, "source": x.source, "statement": math(x.statement)}
        for x in dict.fromkeys(postulate for each in relations for postulate in each.postulates)
    ]


def _finding(claim: Claim, outcome: Outcome) -> FindingRecord | None:
    if outcome.verdict not in (Verdict.REFUTED, Verdict.CONDITIONAL):
        return None
    weight = 2 if outcome.verdict is Verdict.REFUTED else 1
    finding = claim.finding or Finding(claim.about or outcome.detail, weight=weight)
    # Among findings of one weight, the unsafe come first, then the larger errors.
    rank = 0.5 * bool(outcome.unsafe) + 0.4 * min(outcome.error, 1e9) / (
        1 + min(outcome.error, 1e9)
    )
    return {
        "summary": finding.summary,
        "origin": finding.origin,
        "unsafe": outcome.unsafe,
        "effect": outcome.effect,
        "weight": round(finding.weight + rank, 3),
    }
