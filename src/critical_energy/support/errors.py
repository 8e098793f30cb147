"""The errors that a user can cause. The command line prints them as one message and exits 2."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Bad input. The message names the cause."""


class DerivationError(InputError):
    """A derivation step or a declaration cannot be carried out as written."""


class EmptyDomainError(DerivationError):
    """No point satisfies the ranges and conditions, so anything would follow from them."""


def suggestion(name: str, known: Iterable[str]) -> str:
    """Return " Did you mean ...?" for the names nearest to `name`, or nothing."""
    by_lowercase = {candidate.lower(): candidate for candidate in known}
    nearest = get_close_matches(name.lower(), by_lowercase, n=3, cutoff=0.6)
    nearest = nearest or [candidate for candidate in by_lowercase if name.lower() in candidate][:3]
    if not nearest:
        return ""
    return f" Did you mean {' or '.join(by_lowercase[match] for match in nearest)}?"
