"""The claims and formulas that a paper's key, a claim's id, a function's name or a script names."""

from collections.abc import Sequence
from pathlib import Path

from critical_energy.derive.formula import Formula
from critical_energy.ledger import library
from critical_energy.ledger.claims import Claim
from critical_energy.support.errors import InputError, suggestion


def selected(targets: Sequence[str]) -> tuple[list[Claim], list[Formula]]:
    if not targets:
        return library.builtin().claims, library.builtin().formulas
    claims: list[Claim] = []
    formulas: list[Formula] = []
    for target in dict.fromkeys(targets):
        key = target.partition(":")[0]
        if target.endswith(".py"):
            script = library.from_script(Path(target))
            claims += script.claims
            formulas += script.formulas
        elif target.endswith(".toml"):
            raise InputError(f"a claims file is checked with `critical-energy check {target}`")
        elif key in library.paper_keys():
            claims += _claims_under(target, library.builtin_paper(key).claims)
        else:
            formulas.append(_function(target))
    return list(dict.fromkeys(claims)), formulas


def _claims_under(target: str, claims: list[Claim]) -> list[Claim]:
    found = [x for x in claims if x.id == target or x.id.startswith((f"{target}.", f"{target}:"))]
    if not found:
        raise InputError(
            f"there is no claim {target!r}.{suggestion(target, (x.id for x in claims))}"
        )
    return found


def _function(name: str) -> Formula:
    known = {each.name: each for topic in library.builtin_topics() for each in topic.formulas}
    if name not in known:
        ids = [each.id for each in library.builtin().claims] if ":" in name else []
        hint = suggestion(name, ids or [*library.paper_keys(), *known])
        raise InputError(f"there is no paper, claim or function {name!r}.{hint}")
    return known[name]
