"""Everything that `generate` writes, as text by relative path."""

import json
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, TypeVar

from critical_energy.codegen.python.package import frame_files, topic_files
from critical_energy.derive.formula import Formula, Topic
from critical_energy.ledger.audit import Audit
from critical_energy.ledger.claims import Claim
from critical_energy.ledger.library import Library
from critical_energy.ledger.recording import claim_record, paper_record
from critical_energy.ledger.slips.search import find_slips
from critical_energy.ledger.verdicts import Outcome, Verdict
from critical_energy.publish.destination import Destination
from critical_energy.publish.errata import errata_page
from critical_energy.publish.erratum_curves import curve_records
from critical_energy.publish.function_records import function_record
from critical_energy.publish.latex_files import latex_files
from critical_energy.support.catalogue import CURVES_FILE, FUNCTIONS_FILE, LEDGER_FILE
from critical_energy.support.errors import DerivationError
from critical_energy.support.processes.bounded import Exceeded, Progress, run_bounded
from critical_energy.support.records import ClaimRecord, FunctionRecord

Item = TypeVar("Item")
Result = TypeVar("Result")

_SECONDS = 300


def generated_files(
    library: Library, audit: Audit, destination: Destination, progress: Progress | None = None
) -> dict[str, str]:
    package = destination.package
    texts, functions = _package(library.topics, package)
    claims = claim_records(audit.claims, library.formulas, progress)
    papers = [paper_record(each) for each in library.papers]
    titles = {topic.name: topic.title for topic in library.topics}
    texts[FUNCTIONS_FILE] = as_json({"topics": titles, "functions": functions})
    texts[LEDGER_FILE] = as_json({"papers": papers, "claims": claims})
    texts[CURVES_FILE] = as_json({"curves": curve_records(audit.claims)})
    cited = [each for each in papers if each["authors"]]
    typeset = latex_files(functions, claims, cited, package.replace("_", "-"))
    files = {f"python/{package}/{name}": text for name, text in texts.items()}
    files |= {f"latex/{name}": text for name, text in typeset.items()}
    return files | ({destination.errata: errata_page(claims, cited)} if claims else {})


def _package(topics: Sequence[Topic], package: str) -> tuple[dict[str, str], list[FunctionRecord]]:
    texts, records = frame_files(topics, package), []
    for own_texts, own_records in _all(_of_topic, topics, lambda each: each.name):
        texts |= own_texts
        records += own_records
    return texts, records


def _of_topic(topic: Topic) -> tuple[dict[str, str], list[FunctionRecord]]:
    return topic_files(topic), [function_record(each) for each in topic.formulas]


def claim_records(
    judged: Sequence[tuple[Claim, Outcome]],
    formulas: Sequence[Formula] = (),
    progress: Progress | None = None,
) -> list[ClaimRecord]:
    """In full, with the likely slips of those that are refuted."""
    return _all(partial(_with_slips, formulas), judged, lambda each: each[0].id, progress)


def as_json(sections: Mapping[str, Any]) -> str:
    """One record a line, so that a change shows as a short diff."""
    dumps = partial(json.dumps, ensure_ascii=False)

    def section(value: Any) -> str:
        return (
            "[\n" + ",\n".join(map(dumps, value)) + "\n]"
            if isinstance(value, list)
            else dumps(value)
        )

    return "{\n" + ",\n".join(f"{dumps(k)}: {section(v)}" for k, v in sections.items()) + "\n}\n"


def _with_slips(formulas: Sequence[Formula], judged: tuple[Claim, Outcome]) -> ClaimRecord:
    claim, outcome = judged
    slips = find_slips(claim, outcome) if outcome.verdict is Verdict.REFUTED else []
    return claim_record(claim, outcome, formulas, slips)


def _all(
    function: Callable[[Item], Result],
    items: Sequence[Item],
    name: Callable[[Item], str],
    progress: Progress | None = None,
) -> list[Result]:
    results = []
    for item, result in zip(items, run_bounded(function, items, _SECONDS, progress), strict=True):
        if isinstance(result, Exceeded):
            raise DerivationError(f"cannot write {name(item)}: {result.reason}")
        results.append(result)
    return results
