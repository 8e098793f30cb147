"""Pair brackets, bars and integral signs with what closes them, which a grammar does poorly."""

from itertools import pairwise

from lark import Token

from critical_energy.notation.reader.refusal import LatexError, check_nesting
from critical_energy.notation.reader.tokens import token

_CLOSING = {"(": ")", "[": "]", r"\{": r"\}", "{": "}", r"\lvert": r"\rvert", "|": "|"}
_CLOSING |= {r"\lfloor": r"\rfloor", r"\lceil": r"\rceil"}
_OPENS = frozenset({"OPEN", "BEGIN", "OPEN_BAR"})
_CLOSES = frozenset({"_CLOSE", "_END", "_CLOSE_BAR"})
_ATOMS = frozenset({"NUMBER", "SYMBOL", "CONSTANT", "HEAD", "INDEXED"})
_ENDS_OPERAND = (
    _ATOMS | _CLOSES | {"DIFFERENTIAL", "PERCENT", "DEGREES", "UNIT", "PRIMES", "FACTORIAL"}
)
_STARTS_OPERAND = _ATOMS | _OPENS | {"FRAC", "SQRT", "FUNCTION", "INTEGRAL", "DERIVATIVE", "SPACE"}
_STARTS_OPERAND |= {"APPLIED", "SHORT_DERIVATIVE", "DOTS", "BINOMIAL", "SERIES", "LIMIT"}


def paired(tokens: list[Token]) -> list[Token]:
    return _with_differentials(_with_bars(_without_gaps(tokens)))


def _position(each: Token) -> int:
    return each.start_pos or 0


def _without_gaps(tokens: list[Token]) -> list[Token]:
    """A wide gap between two operands separates statements more often than factors."""
    kept: list[Token] = []
    gap = None
    for each in tokens:
        if each.type == "GAP":
            gap = each
            continue
        if gap and kept and kept[-1].type in _ENDS_OPERAND and each.type in _STARTS_OPERAND:
            raise LatexError(
                r"ambiguous gap: write \cdot for a product, or a semicolon between statements",
                _position(gap),
            )
        gap = None
        if not (kept and each.type == kept[-1].type == "_SEPARATOR"):
            kept.append(each)
    return kept


def _with_bars(tokens: list[Token]) -> list[Token]:
    """Check the brackets, and tell each | whether it opens or closes."""
    result: list[Token] = []
    unclosed: list[Token] = []
    could_have_opened: set[int] = set()  # depths at which a closing bar stood before an operand
    for each, following in pairwise([*tokens, token("$END", "", 0)]):
        after_operand = bool(result) and result[-1].type in _ENDS_OPERAND
        if each.type == "RELATION":
            could_have_opened.clear()
        if each.type == "BAR" and after_operand and unclosed and unclosed[-1].value == "|":
            each = each.update("_CLOSE_BAR")
            if following.type in _STARTS_OPERAND:
                could_have_opened.add(len(unclosed) - 1)
        elif each.type == "BAR":
            if after_operand and len(unclosed) in could_have_opened:
                raise LatexError(r"ambiguous bars: write \left| and \right|", _position(each))
            each = each.update("OPEN_BAR")
        if each.type in _OPENS:
            unclosed.append(each)
            check_nesting(len(unclosed), _position(each))
        elif each.type in _CLOSES:
            _close(unclosed, each)
        result.append(each)
    if unclosed:
        raise _never_closed(unclosed[-1])
    return result


def _close(unclosed: list[Token], closing: Token) -> None:
    if unclosed and _CLOSING[unclosed[-1].value] == closing.value:
        unclosed.pop()
    elif closing.type == "_END":
        raise _never_closed(unclosed[-1])
    elif not unclosed or unclosed[-1].type == "BEGIN":
        raise LatexError(f"unbalanced bracket: this {closing} closes nothing", _position(closing))
    else:
        opening = f"the {unclosed[-1]} at position {_position(unclosed[-1]) + 1}"
        raise LatexError(
            f"unbalanced bracket: {closing} does not match {opening}", _position(closing)
        )


def _never_closed(opening: Token) -> LatexError:
    return LatexError(f"unbalanced bracket: this {opening} is never closed", _position(opening))


def _with_differentials(tokens: list[Token]) -> list[Token]:
    """Keep the `dx` that end integrals. Any other stands alone, or is a declared d times x."""
    integrals = [each for each in tokens if each.type == "INTEGRAL"]
    candidates = [each for each in tokens if each.type == "DIFFERENTIAL"]
    certain = [each for each in candidates if each.value[1] is None]
    if len(certain) < len(integrals):
        certain = [each for each in candidates if _position(each) > _position(integrals[0])]
        if len(certain) < len(integrals):
            raise LatexError(
                "this integral lacks a differential such as dx", _position(integrals[-1])
            )
        if len(certain) > len(integrals):
            raise LatexError(
                r"ambiguous: d is declared, so write the differential as \mathrm{d}",
                _position(certain[0]),
            )
    ends_an_integral = _ending_integrals(tokens, {_position(each) for each in certain})
    result: list[Token] = []
    for each in tokens:
        if each.type == "DIFFERENTIAL" and _position(each) not in ends_an_integral:
            variable, d = each.value
            if d is None:
                result.append(each.update("LONE_DIFFERENTIAL", variable))
            else:
                result += [each.update("SYMBOL", d), token("SYMBOL", variable, _position(each) + 1)]
        else:
            result.append(each)
    return _out_of_numerators(result)


def _ending_integrals(tokens: list[Token], differentials: set[int]) -> set[int]:
    ending: set[int] = set()
    unended, side_has_integral = 0, False
    for each in tokens:
        if each.type == "INTEGRAL":
            unended, side_has_integral = unended + 1, True
        elif each.type == "RELATION" and not unended:
            side_has_integral = False
        elif each.type == "DIFFERENTIAL" and _position(each) in differentials:
            if unended:
                ending.add(_position(each))
                unended -= 1
            elif side_has_integral:
                raise LatexError(
                    "undeclared symbol d, or a differential that ends no integral", _position(each)
                )
    return ending


def _out_of_numerators(tokens: list[Token]) -> list[Token]:
    r"""Read `\frac{x\,da}{y}` as `\frac{x}{y} da`."""
    result = list(tokens)
    for index in reversed(range(len(tokens))):
        if tokens[index].type != "DIFFERENTIAL":
            continue
        begin = _unmatched(result, range(index, -1, -1), _OPENS, _CLOSES)
        if not begin or result[begin - 1].type != "FRAC" or result[index + 1].type != "_END":
            continue
        if any(each.type == "INTEGRAL" for each in result[begin:index]):
            continue
        end = _unmatched(result, range(index + 3, len(result)), _CLOSES, _OPENS)
        result.insert(end + 1, tokens[index])
        one = (
            [] if result[index - 1].type in _ENDS_OPERAND else [tokens[index].update("NUMBER", "1")]
        )
        result[index : index + 1] = one
    return result


def _unmatched(
    tokens: list[Token], indices: range, wanted: frozenset[str], opposite: frozenset[str]
) -> int:
    """The index of the first `wanted` bracket that pairs with no `opposite` on the way, or 0."""
    depth = 0
    for index in indices:
        depth += (tokens[index].type in opposite) - (tokens[index].type in wanted)
        if depth < 0:
            return index
    return 0
