"""The handbook as a static site."""

from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined

from critical_energy.notation.latex.breaks import width
from critical_energy.report import mathml
from critical_energy.report.handbook import Handbook
from critical_energy.report.numbering import Numbering
from critical_energy.report.wording import place, sentence, template_names
from critical_energy.support.records import ClaimRecord, FunctionRecord

PAGES = {
    "index.html": "Claims",
    "examples.html": "Examples",
    "figures.html": "Figures",
    "functions.html": "Functions",
    "symbols.html": "Symbols",
}


def site_files(book: Handbook, has_pdf: bool = False) -> dict[str, str | bytes]:
    """The pages and what they load, the figures apart."""
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "math": mathml.inline,
        "display": mathml.display,
        "caption": mathml.caption,
        "explanation": lambda text: mathml.caption(sentence(text)),
        "prose": mathml.prose,
        "sentence": lambda text: mathml.prose(sentence(text)),
        "width": width,
        "claim_terms": _claim_terms,
        "function_terms": _function_terms,
    }
    environment.globals |= template_names() | {"book": book, "PAGES": PAGES, "has_pdf": has_pdf}
    pages = {
        name: environment.get_template(name).render(page=name, seen=Numbering()) for name in PAGES
    }
    static = sorted(files(__package__).joinpath("static").iterdir(), key=lambda each: each.name)
    return {**pages, **{f"static/{each.name}": each.read_bytes() for each in static}}


def _claim_terms(claim: ClaimRecord) -> str:
    """The words by which the search finds a claim."""
    words = [claim["id"], place(claim["id"]), claim["verdict"], claim["about"], claim["note"]]
    words += claim["functions"]
    words += [f"{each['name']} {each['meaning']}" for each in claim["symbols"]]
    words += [f"{each['label']} {each['printed']}" for each in claim["numbers"]]
    words += [claim["finding"]["summary"]] if claim["finding"] else []
    return _distinct_words(words)


def _function_terms(function: FunctionRecord) -> str:
    words = [function["name"], function["topic"], function["summary"], *function["references"]]
    words += [f"{each['name']} {each['meaning']}" for each in function["arguments"]]
    return _distinct_words(words)


def _distinct_words(texts: list[str]) -> str:
    return " ".join(dict.fromkeys(" ".join(texts).lower().split()))
