"""The handbook of the built-in papers: the generated ledger, with the figures added."""

from critical_energy.codegen import accuracy
from critical_energy.ledger.library import drawings
from critical_energy.report.erratum_figure import comparison
from critical_energy.report.handbook import Handbook
from critical_energy.support import catalogue


def builtin_handbook() -> Handbook:
    return Handbook(
        papers=list(catalogue.papers().values()),
        claims=list(catalogue.claims().values()),
        functions=list(catalogue.functions().values()),
        topic_titles=catalogue.topics(),
        figures=[figure for module in drawings() for figure in module.FIGURES],
        comparisons={each["id"]: comparison(each) for each in catalogue.curves()},
        accuracy={name: accuracy.sentence(each) for name, each in accuracy.measured().items()},
    )
