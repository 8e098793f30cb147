"""Jinescu, Nicolof and Panait: Figs. 1, 3 and 5b, and Table 2."""

import numpy as np
from matplotlib.figure import Figure as Canvas

import fracture_formulas as ff
from critical_energy.report.figure import DERIVED, PRINTED, Figure, crowded_shares, line, points
from fracture_derivations.papers.iordachescu.damage import SOUND_STRENGTH
from fracture_derivations.papers.jinescu2020.validation import (
    SMOOTH_STRENGTH,
    TABLE_2,
    TABLE_3,
    WALL,
)

_SHARES = crowded_shares(200)


def _static_superposition(canvas: Canvas) -> None:
    damage = 0.2
    panels = canvas.subplots(1, 2, sharey=True)
    for axes, alpha in zip(panels, (1, 4), strict=True):
        curves = []
        for index, p_cr0 in enumerate((1.0, 0.8)):
            sigma = _SHARES * ff.critical_stress(1, damage, alpha, p_cr0)
            tau = ff.allowable_shear_stress(
                sigma=sigma,
                sigma_cr=1,
                tau_cr=1,
                damage=damage,
                alpha=alpha,
                alpha_1=alpha,
                p_cr0=p_cr0,
            )
            axes.plot(sigma, tau, **line(index), label=f"$P_{{cr}}(0) = {p_cr0:g}$")
            curves.append(np.array([sigma, tau]))
        axes.fill(*np.hstack([curves[0], curves[1][:, ::-1]]), color="#e4e4e4", linewidth=0)
        axes.set(xlim=(0, 1), ylim=(0, 1), aspect=1, xlabel=r"$\sigma/\sigma_{cr}$")
        axes.set_title(rf"$\alpha = \alpha_1 = {alpha}$")
    panels[0].set_ylabel(r"$\tau/\tau_{cr}$")
    panels[1].legend(loc="lower left")


def _cyclic_strength(canvas: Canvas) -> None:
    strength, superposition = canvas.subplots(1, 2)
    for index, k in enumerate((1, 0.5, 0.2)):
        strength.plot(
            _SHARES, ff.critical_stress(1, _SHARES, 1 / k), **line(index), label=f"$k = {k}$"
        )
    strength.set(
        title="(a)", xlabel=r"$D_\sigma(a;c)$", ylabel=r"$\sigma_{-1}(a;c;n)/\sigma_{-1}(n)$"
    )
    for index, b in enumerate((1, 0.7, 0.4)):
        sigma_a = _SHARES * ff.critical_stress(1, 1 - b, 1)
        tau_a = ff.allowable_shear_amplitude_combined(
            sigma_a,
            0,
            0,
            sigma_f=1,
            sigma_m_cr=1,
            tau_f=1,
            tau_m_cr=1,
            damage=1 - b,
            alpha=1,
            alpha_1=1,
        )
        superposition.plot(sigma_a, tau_a, **line(index), label=f"$B = {b}$")
    superposition.set(
        title="(b)", xlabel=r"$\sigma_a/\sigma_{-1}(n)$", ylabel=r"$\tau_a/\tau_{-1}(n)$"
    )
    for axes in (strength, superposition):
        axes.set(xlim=(0, 1.03), ylim=(0, 1.03), aspect=1)
        axes.legend(loc="lower left", handlelength=2.2, labelspacing=0.2, borderpad=0.3)


def _sandstone(canvas: Canvas) -> None:
    lengths = list(TABLE_3)
    losses, printed = np.array(list(TABLE_3.values()), dtype=float).T
    strength, damage = canvas.subplots(1, 2)
    strength.plot(lengths, SOUND_STRENGTH - losses, **points(3), label="measured")
    strength.set(ylabel=r"$\sigma_c(c)$, MPa", ylim=(0, SOUND_STRENGTH))
    derived = ff.damage_from_strength_loss(losses, SOUND_STRENGTH, 1)
    damage.plot(lengths, derived, **points(0), markersize=8, label="Eq. 24")
    damage.plot(lengths, printed, "+", color=PRINTED["color"], label="Table 3")
    damage.set(ylabel=r"$D_\sigma(c)$", ylim=(0, 1))
    for axes in (strength, damage):
        axes.set(xlabel="crack length $2c$, mm", xlim=(0, 27), xticks=[0, *lengths])
        axes.legend(loc="lower right", handlelength=1)


def _notched_tubes(canvas: Canvas) -> None:
    axes = canvas.subplots()
    smooth, wall = float(SMOOTH_STRENGTH), float(WALL)
    depths = [float(depth) for depth in TABLE_2]
    _, printed, measured = np.array(list(TABLE_2.values()), dtype=float).T
    depth = np.linspace(0, 0.7, 100)
    strength = ff.critical_stress_with_crack(smooth, depth * 1e-3, wall, alpha=1, p_cr0=0.95)
    axes.plot(depth, strength, **DERIVED, label="Eq. 23")
    axes.plot(depths, printed, **points(1), label="Table 2, “calculated”")
    axes.plot([0, *depths], [smooth, *measured], "ko", clip_on=False, label="Table 2, measured")
    axes.set(
        xlabel="notch depth $a$, mm", ylabel=r"$\tau_{-1}(a;n)$, MPa", xlim=(0, 0.7), ylim=(0, 250)
    )
    axes.legend(loc="lower left")


FIGURES = [
    Figure(
        "jinescu2020:fig1",
        "Failure under a normal and a shear stress, by Eq. 10. Tests should fall in the shaded "
        "band between the least and the greatest $P_{cr}(0)$. The paper gives no values: "
        "$D = 0.2$ and the others are chosen here.",
        _static_superposition,
        size=(5.6, 3.1),
        claims=("jinescu2020:eq10",),
    ),
    Figure(
        "jinescu2020:fig3",
        "(a) The fatigue strength against the deterioration, by Eq. 17 with $P_{cr}(0) = 1$. "
        "(b) Failure under cycles of normal stress and shear, by Eq. 19 with $k = k_1 = 1$: "
        r"quarter circles of radius $\sqrt{B}$. The values of $k$ and $B$ are chosen here.",
        _cyclic_strength,
        size=(5.6, 2.9),
        claims=("jinescu2020:eq17", "jinescu2020:eq19", "jinescu2020:text.circle"),
    ),
    Figure(
        "jinescu2020:fig5b",
        "The compressive strength of cracked sandstone, from the losses in Table 3 (tests by Yang "
        "and Jing), and the deterioration that Eq. 24 finds from them. The sound strength, "
        r"$\sigma_c(0) = 200$ MPa, is stated only by Iordăchescu and Sima.",
        _sandstone,
        size=(5.6, 2.9),
        claims=("jinescu2020:table3", "jinescu2020:eq24"),
    ),
    Figure(
        "jinescu2020:table2",
        r"The shear fatigue strength of notched tubes at $10^6$ cycles, $a_{cr} = 1.3$ mm "
        "(tests by Beretta, Cerrini and Desimone). The table’s calculated values do "
        "not lie on Eq. 23.",
        _notched_tubes,
        size=(5.6, 3.3),
        claims=("jinescu2020:text.deviations",),
    ),
]
