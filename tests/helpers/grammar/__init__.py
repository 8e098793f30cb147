"""Random claims, labelled by an oracle on mpmath. Nothing here imports the product or SymPy."""

from dataclasses import dataclass
from random import Random

from helpers.grammar.claims import Claim
from helpers.grammar.drafts import Draft
from helpers.grammar.edits import edited
from helpers.grammar.families import FAMILIES
from helpers.grammar.oracle import examine
from helpers.grammar.trees import nodes

_MOST_NODES = 70


@dataclass(frozen=True)
class Labelled:
    family: str
    claim: Claim
    edit: str  # empty for a true claim
    witness: dict | None
    # Claims passed over because they were built to be true and are not: faults of the grammar.
    misbuilt: tuple

    @property
    def is_true(self):
        return self.witness is None


def family_at(seed, index):
    weights = [weight for weight, _ in FAMILIES.values()]
    return Random(f"family {seed} {index}").choices(list(FAMILIES), weights)[0]


def claim_at(seed, index):
    """A false one has a witness. A true one is so by construction, and has none."""
    family, random = family_at(seed, index), Random(f"claim {seed} {index}")
    wants_true, misbuilt = random.random() < 0.5, []
    while True:
        draft = Draft(random, is_lax=not wants_true and random.random() < 0.6)
        claim, edit = draft.claim, "a cut corner" * draft.is_lax
        claim.statement = random.choice(FAMILIES[family][1])(draft)
        random.shuffle(claim.givens)
        if not wants_true and not draft.is_lax:
            edit, claim = edited(claim, random)
            if claim == draft.claim:
                continue
        left, right = claim.statement.parts
        if left == right or len(list(nodes(claim.statement))) > _MOST_NODES:
            continue
        found = examine(claim, random)
        if wants_true and found.witness:
            misbuilt.append((claim.printed(), found.witness))
        elif found.witness or (wants_true and found.points_true and not found.is_moot):
            return Labelled(family, claim, edit, found.witness, tuple(misbuilt))
