import doctest
import importlib
import inspect
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import sympy as sp

from critical_energy import Eq, Topic, Unit, definition, symbol
from critical_energy.codegen.python.package import frame_files, topic_files
from critical_energy.support.errors import DerivationError

PROJECT = Path(__file__).parents[3]
PACKAGE = "awkward_formulas"

# Names that SymPy, Python or the runtime have a meaning for.
AWKWARD = [
    *("E", "I", "N", "S", "Q", "O", "e", "l", "beta", "gamma", "lambda", "σ", "self", "pi"),
    *("sqrt", "require", "checked", "Argument", "Values", "invalid", "float", "t1", "np", "value"),
]
TEXT = 'Ends """; raise SystemExit # \\N{x} \\\n>>> 1 / 0\n\x00\u2028 {0} %s "'

x = symbol("x", range="(0, inf)", example=2)
y = symbol("y")


def publish(topic, name, expression, *conditions, result=y, summary="A test.", **options):
    relation = definition("A test", Eq(result, expression), where=conditions)
    return topic.publish(name, relation, summary, **options)


def topics():
    names = Topic("names", "Names")
    symbols = [symbol(name, "s", range="(0, inf)", example=1) for name in AWKWARD]
    total = sum(weight * each for weight, each in enumerate(symbols, start=1))
    publish(names, "weighted", sp.pi * sp.sqrt(total), total > 1, arguments=symbols)
    publish(names, "exp", sp.exp(x))
    publish(names, "names", 2 * x)

    text = Topic("text", TEXT)
    quoted = symbol("quoted", TEXT, TEXT, example=1)
    publish(text, "quoting", 3 * quoted, summary=TEXT, notes=TEXT, references=[TEXT])

    plain = Topic("plain", "Plain")
    m = symbol("m", range="(0, inf)", example=3)
    k = symbol("k", "K", "stress intensity", unit="MPa*m^0.5", range="[0, inf)", example=10)
    c = symbol("c", unit=Unit("m") / Unit("MPa*m^0.5") ** m, range="(0, inf)", example=1e-11)
    step = symbol("step", unit="m")
    publish(plain, "growth", c * k**m, result=step, arguments=[k, c, m], defaults={m: 3})
    publish(plain, "ignoring", 2 * x, arguments=[x, m])
    publish(plain, "pieces", sp.Piecewise((x, (x < 1) | (m > 4)), (1 / x, True)), x < 10 * m)
    return [names, text, plain]


def package_files(topics, package):
    texts = frame_files(topics, package)
    for topic in topics:
        texts |= topic_files(topic)
    return texts


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    root = tmp_path_factory.mktemp("emitted")
    for name, text in package_files(topics(), PACKAGE).items():
        path = root / PACKAGE / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return root


@pytest.fixture(scope="module")
def package(folder):
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        yield importlib.import_module(PACKAGE)


def test_awkward_names_are_plain_arguments(package):
    names = [f"{name}_" if name in ("lambda", "invalid") else name for name in AWKWARD]
    assert list(inspect.signature(package.weighted).parameters) == [*names, "invalid"]
    values = np.arange(1.0, len(names) + 1)
    expected = pytest.approx(np.pi * np.sqrt(values @ values))
    assert package.weighted(**dict(zip(names, values.tolist(), strict=True))) == expected
    assert package.weighted(*np.c_[values, values])[1] == expected
    assert package.exp(1) == pytest.approx(np.e)
    assert package.names(1) == 2


def test_text_stays_text(package):
    assert package.quoting(2) == 6
    for documentation in (package.quoting.__doc__, package.text.__doc__):
        assert 'Ends """; raise SystemExit # \\N{x} \\' in documentation


@pytest.mark.parametrize("topic", ["names", "text", "plain"])
def test_the_examples_run(package, topic):
    module = importlib.import_module(f"{PACKAGE}.{topic}")
    failed, attempted = doctest.testmod(module, verbose=False)
    assert attempted
    assert not failed


def test_an_ignored_argument_is_checked_and_shapes_the_result(package):
    assert package.ignoring(1, [[1, 2, 3]]).tolist() == [[2, 2, 2]]
    with pytest.raises(package.DomainError, match="m = -1"):
        package.ignoring(1, [1, -1])


def test_the_formula_can_be_read(package):
    source = inspect.getsource(package.growth)
    assert '    Argument("k", "[0, inf)", "MPa*m^0.5"),\n' in source
    assert "Stress intensity, :math:`K`, [MPa*m^0.5], in [0, inf)" in source
    assert source.endswith('"""\n    return c * k**m\n')
    assert package.growth(10, 1) == 1000


def test_the_package_needs_only_numpy(folder):
    script = f"""
import sys
class OnlyNumpy:
    def find_spec(name, path, target=None):
        if name.partition(".")[0] not in {{"numpy", "{PACKAGE}", *sys.stdlib_module_names}}:
            raise ModuleNotFoundError(name)
sys.meta_path.insert(0, OnlyNumpy)
from {PACKAGE} import *
print(growth([1, 2], 1).tolist())
"""
    output = subprocess.check_output([sys.executable, "-c", script], cwd=folder, text=True)
    assert output == "[1.0, 8.0]\n"


def run(folder, *command):
    done = subprocess.run([sys.executable, "-m", *command], cwd=folder, capture_output=True)
    assert done.returncode == 0, (done.stdout + done.stderr).decode()


def test_the_package_passes_ruff(folder):
    rules = ["--config", PROJECT / "pyproject.toml", "--ignore", "E501"]
    run(folder, "ruff", "check", "--no-cache", *rules, PACKAGE)


def test_the_package_passes_mypy_and_tells_floats_from_arrays(folder):
    (folder / "usage.py").write_text(f"""\
from typing import assert_type
import numpy as np
from numpy.typing import NDArray
from {PACKAGE} import growth
assert_type(growth(10, 1e-11), float)
assert_type(growth([1.0, 2.0], 1e-11, invalid="nan"), NDArray[np.float64])
growth(10, 1e-11, invalid="skip")  # type: ignore[call-overload]
""")
    run(folder, "mypy", "--strict", "usage.py", PACKAGE)


@pytest.mark.parametrize(
    "name", ["x; import os", "_hidden", "class", "DomainError", "1st", "../up"]
)
def test_a_name_that_python_cannot_take_is_refused(name):
    def emit(topic_name, function_name):
        topic = Topic(topic_name, "A test")
        publish(topic, function_name, x)
        package_files([topic], PACKAGE)

    for names in (("topic", name), (name, "function")):
        with pytest.raises(DerivationError, match="name"):
            emit(*names)


@pytest.mark.parametrize("names", [["a=print(1)"], ["_a"], ["lambda", "lambda_"], ["ﬁ", "fi"]])
def test_arguments_that_python_cannot_take_or_tell_apart_are_refused(names):
    topic = Topic("topic", "A test")
    with pytest.raises(DerivationError, match="name"):
        publish(topic, "function", sum(symbol(name, "s", example=1) for name in names))
        package_files([topic], PACKAGE)


def test_two_functions_cannot_share_a_name():
    both = [Topic(name, "A test") for name in ("one", "other")]
    for topic in both:
        publish(topic, "twice", x)
    with pytest.raises(DerivationError, match="twice"):
        package_files(both, PACKAGE)
