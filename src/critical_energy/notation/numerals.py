"""Whether an exact number reads better as a decimal or as a fraction, and its digits."""

from decimal import Context, Decimal

import sympy as sp


def is_decimal(number: sp.Rational) -> bool:
    """True for 443/500, which was typed as 0.886; false for 3/4, 1/3 and integers."""
    digits = exact_decimal(number)
    if digits is None or number.q == 1:
        return False
    numerator = abs(number.p)
    if number.q.bit_count() == 1 and numerator < max(10, number.q):
        return False
    return len(digits.as_tuple().digits) <= len(f"{numerator}{number.q}")


def exact_decimal(number: sp.Rational) -> Decimal | None:
    """The number as a decimal, if its digits end."""
    places = number.q.bit_length()
    if pow(10, places, number.q):
        return None
    context = Context(prec=places + number.p.bit_length() + 1)
    return context.divide(Decimal(number.p), Decimal(number.q)).normalize(context)


def scientific(number: Decimal) -> tuple[str, int]:
    """Digits and a power of ten, which is 0 unless it saves a row of zeros."""
    power, digits = number.adjusted(), "".join(map(str, number.as_tuple().digits))
    if power >= -4 and (power < 6 or power - len(digits) < 3):
        return f"{number:f}", 0
    return f"{'-' if number < 0 else ''}{digits[0]}.{digits[1:]}".rstrip("."), power
