"""Functions written as the emitter writes them, to test the runtime on its own."""

from critical_energy.runtime.arguments import Argument
from critical_energy.runtime.decorator import checked
from critical_energy.runtime.terms import exprel, hypot, log, require, sin, sqrt, where


@checked(
    Argument("stress", "(0, inf)", "MPa"),
    Argument("damage", "[0, 1)"),
    Argument("limit", "(0, 1]"),
    unit="MPa",
)
def strength(stress, damage, limit=1, *, invalid="raise"):
    require(damage < limit, "damage < limit")
    return stress * sqrt(limit - damage)


@checked(
    Argument("delta_k", "[0, inf)", "MPa*m^0.5"),
    Argument("c", "(0, inf)", lambda m: {"m": 1 - m / 2, "cycle": -1, "MPa": -m}),
    Argument("m", "(0, inf)"),
    unit="m/cycle",
)
def rate(delta_k, c, m, *, invalid="raise"):
    return c * delta_k**m


@checked(
    Argument("growth", "(0, inf)", "m"), Argument("per_cycle", "(0, inf)", "m/cycle"), unit="cycle"
)
def life(growth, per_cycle, *, invalid="raise"):
    return growth / per_cycle


@checked(Argument("cycles", "[0, inf)", "cycle"), Argument("frequency", "(0, inf)", "Hz"), unit="s")
def duration(cycles, frequency, *, invalid="raise"):
    return cycles / frequency


@checked(Argument("angle", "[-pi/2, pi/2]", "rad"))
def sine(angle, *, invalid="raise"):
    return sin(angle)


@checked(Argument("temperature", "(0, inf)", "K"), unit="K")
def absolute_temperature(temperature, *, invalid="raise"):
    return temperature


@checked(Argument("x", "(-inf, inf)"), Argument("unused", "{-1, 1}"))
def cube(x, unused=1, *, invalid="raise"):
    return x**3


@checked(Argument("x", "(-inf, inf)"))
def guarded_log(x, *, invalid="raise"):
    return where(x > 0, log(x), 0)


@checked(Argument("x", "(-inf, inf)"))
def relative_exp(x, *, invalid="raise"):
    return exprel(x)


@checked(Argument("x", "(-inf, inf)"), Argument("y", "(-inf, inf)"))
def cosine_between(x, y, *, invalid="raise"):
    return x / hypot(x, y)


@checked(Argument("x", "(0, inf)"), Argument("power", "(0, inf)"))
def there_and_back(x, power, *, invalid="raise"):
    return (x**power) ** (1 / power)


@checked(Argument("x", "(-inf, inf)"), Argument("exponent", "(-inf, inf)"))
def power(x, exponent, *, invalid="raise"):
    return x**exponent


@checked(Argument("x", "[0, inf)"), Argument("exponent", "(0, inf)"), Argument("limit", "(0, inf)"))
def reserve(x, exponent, limit, *, invalid="raise"):
    require(x**exponent < limit, "x**exponent < limit")
    return (2 * x) ** exponent * (x + 1) ** exponent


@checked(Argument("a", "[0, 1]"), Argument("b", "[0, 1]"), range="[0, 1]")
def remainder(a, b, *, invalid="raise"):
    require(a + b <= 1, "a + b <= 1")
    return 1 - a - b


@checked(Argument("x", "[0, inf)"), Argument("alpha", "[0, inf)"))
def raised(x, alpha, *, invalid="raise"):
    return x ** (1 + alpha)


@checked(Argument("x", "[0, inf)"), Argument("alpha", "[0, inf)"))
def tangled_root(x, alpha, *, invalid="raise"):
    return x ** (-((3.07 - alpha) ** 2) / (7 + alpha) + 1 / 3)


@checked(Argument("x", "[0, inf)"), Argument("alpha", "[0, inf)"))
def cube_root(x, alpha, *, invalid="raise"):
    return x ** (1 / 3)


@checked(*(Argument(name, "(-inf, inf)") for name in ("x", "low", "high")))
def headroom(x, low, high, *, invalid="raise"):
    require(low < x, "low < x")
    require(high - x >= 0, "x <= high")
    return high - x
