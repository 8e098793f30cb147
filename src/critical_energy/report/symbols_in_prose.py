"""Putting the verifier's sentences, written with Python names, into the papers' notation."""

import re

from critical_energy.support.records import ClaimRecord

# After an article a name is an English word, and before a word "a" is the article.
_NAME = re.compile(r"(?<!the )(?<![\w.'’])(?!a (?!for |by |with |and |alone)[a-z])[A-Za-z]\w*")
_FUNCTIONS = {"sqrt": "√", "pi": "π"}


def in_notation(text: str, claim: ClaimRecord) -> str:
    """The sentence with the claim's symbols between dollar signs."""
    if claim["numbers"]:
        # Its labels are in the author's own notation.
        return text
    wholes = {each["text"]: each["latex"] for each in claim["assumptions"]}
    if printed := claim["printed"]:
        left = printed["text"].partition(" = ")[0]
        if text.startswith(f"{left} is "):
            return f"${printed['latex'].partition(' = ')[0]}${text.removeprefix(left)}"
    symbols = {each["name"]: each["latex"] for each in claim["symbols"]}
    parts = re.split(f"({'|'.join(map(re.escape, wholes))})", text) if wholes else [text]
    return "".join(f"${wholes[x]}$" if x in wholes else _by_name(x, symbols) for x in parts)


def _by_name(text: str, symbols: dict[str, str]) -> str:
    def spelled(name: re.Match[str]) -> str:
        return f"${symbols[name[0]]}$" if name[0] in symbols else _FUNCTIONS.get(name[0], name[0])

    text = re.sub(r"\$([^$]+)\$(?:\*\*|\^)([\d.]*\d)", r"${\1}^{\2}$", _NAME.sub(spelled, text))
    text = re.sub(r"(?<!\$)\*\*\$([^$]+)\$", r"${}^{\1}$", text).replace("**", "^")
    # A star inside mathematics belongs to its symbol.
    return "$".join(x if i % 2 else x.replace("*", "·") for i, x in enumerate(text.split("$")))
