import pytest

from critical_energy.notation.prose import prose_latex, runs


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("K_Ic, then σ_cr(a;c).", [("sub", "Ic"), ("sub", "cr")]),
        ("σ_-1 and σ_m,cr and K_{I,max}", [("sub", "-1"), ("sub", "m,cr"), ("sub", "I,max")]),
        ("(1 − D)^(1/(α+1)) or m^-0.5", [("sup", "1/(α+1)"), ("sup", "−0.5")]),
        ("sigma_cr, a_over_w, `x`", [("code", "sigma_cr"), ("code", "a_over_w"), ("code", "x")]),
        ("a lone _ or ^ sign", []),
    ],
)
def test_the_notation_in_plain_text_is_found(text, expected):
    assert [run for run in runs(text) if run.kind != "text"] == expected


def test_the_text_of_a_subscript_is_escaped_too():
    assert prose_latex(r"x_{\end 5%}") == r"x\textsubscript{\textbackslash{}end 5\%}"
