"""Numerical procedures on top of fracture_formulas: assessment, life and fitting.

Numbers are in MPa, m, MN, MPa√m and m/cycle.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from critical_energy.analysis.energy.assessment import EnergyAssessment, assess_energy
    from critical_energy.analysis.energy.loads import Participation
    from critical_energy.analysis.fad import FadAssessment, SintapAssessment, assess_fad
    from critical_energy.analysis.fit.coffin import fit_coffin
    from critical_energy.analysis.fit.deterioration import fit_deterioration
    from critical_energy.analysis.fit.mixed_mode import fit_mixed_mode, fit_mixed_mode_energy
    from critical_energy.analysis.fit.paris import fit_paris
    from critical_energy.analysis.fit.paris_record import fit_paris_record
    from critical_energy.analysis.fit.result import Estimate, Fit
    from critical_energy.analysis.fit.toughness import fit_k_mat
    from critical_energy.analysis.growth.life import GrowthLife, crack_growth_life
    from critical_energy.analysis.stepwise.life import KornevGrowth, KornevLife, kornev_life
    from critical_energy.analysis.working import Step

# Each name loads on first use, so that one command does not pay for the imports of another.
_HOMES = {
    "EnergyAssessment": "energy.assessment",
    "Participation": "energy.loads",
    "assess_energy": "energy.assessment",
    "GrowthLife": "growth.life",
    "crack_growth_life": "growth.life",
    "FadAssessment": "fad",
    "SintapAssessment": "fad",
    "assess_fad": "fad",
    "KornevGrowth": "stepwise.life",
    "KornevLife": "stepwise.life",
    "kornev_life": "stepwise.life",
    "Estimate": "fit.result",
    "Fit": "fit.result",
    "fit_coffin": "fit.coffin",
    "fit_deterioration": "fit.deterioration",
    "fit_k_mat": "fit.toughness",
    "fit_mixed_mode": "fit.mixed_mode",
    "fit_mixed_mode_energy": "fit.mixed_mode",
    "fit_paris": "fit.paris",
    "fit_paris_record": "fit.paris_record",
    "Step": "working",
}

__all__ = [
    "EnergyAssessment",
    "Estimate",
    "FadAssessment",
    "Fit",
    "GrowthLife",
    "KornevGrowth",
    "KornevLife",
    "Participation",
    "SintapAssessment",
    "Step",
    "assess_energy",
    "assess_fad",
    "crack_growth_life",
    "fit_coffin",
    "fit_deterioration",
    "fit_k_mat",
    "fit_mixed_mode",
    "fit_mixed_mode_energy",
    "fit_paris",
    "fit_paris_record",
    "kornev_life",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted(__all__)
