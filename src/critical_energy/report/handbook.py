"""The content of the handbook, as plain data from which the site and the PDF are both made."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from critical_energy.publish.latex_files import nomenclature
from critical_energy.report.figure import Figure
from critical_energy.report.wording import STANDINGS, VERDICTS
from critical_energy.support.records import ClaimRecord, FunctionRecord, PaperRecord, SymbolRecord


@dataclass(frozen=True)
class Chapter:
    """The claims of one paper, or those between papers, which have no `paper`."""

    key: str
    paper: PaperRecord | None
    claims: list[ClaimRecord]
    figures: list[Figure]

    @property
    def title(self) -> str:
        return self.paper["title"] if self.paper else "Where the papers meet"

    @property
    def name(self) -> str:
        """The paper as one would cite it in passing: "Jinescu et al. 2020"."""
        if not self.paper:
            return "Between the papers"
        surnames = [re.split(r"[ .]", each.split(",")[0])[-1] for each in self.paper["authors"]]
        who = f"{surnames[0]} et al." if len(surnames) > 2 else " and ".join(surnames)
        return f"{who or self.key} {self.paper['year'] or ''}".strip()

    @property
    def tally(self) -> dict[str, int]:
        return tally(self.claims)

    @property
    def examples(self) -> list[ClaimRecord]:
        return [claim for claim in self.claims if claim["numbers"]]


@dataclass(frozen=True)
class Handbook:
    """`comparisons` and `accuracy` are keyed by claim id and by function name."""

    papers: Sequence[PaperRecord]
    claims: Sequence[ClaimRecord]
    functions: Sequence[FunctionRecord]
    topic_titles: Mapping[str, str] = field(default_factory=dict)
    figures: Sequence[Figure] = ()
    comparisons: Mapping[str, Figure] = field(default_factory=dict)
    accuracy: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def chapters(self) -> list[Chapter]:
        papers = {paper["key"]: paper for paper in self.papers}
        keys = dict.fromkeys([*papers, *(claim["paper"] for claim in self.claims)])
        return [
            Chapter(
                key,
                papers[key] if key in papers and papers[key]["authors"] else None,
                [claim for claim in self.claims if claim["paper"] == key],
                [figure for figure in self.figures if figure.paper == key],
            )
            for key in keys
        ]

    @property
    def tally(self) -> dict[str, int]:
        return tally(self.claims)

    @cached_property
    def findings(self) -> list[ClaimRecord]:
        """The claims with a finding, heaviest first, and one for each distinct finding."""
        weighted = [(claim["finding"], claim) for claim in self.claims if claim["finding"]]
        distinct: dict[str, ClaimRecord] = {}
        for finding, claim in sorted(weighted, key=lambda pair: -pair[0]["weight"]):
            distinct.setdefault(finding["summary"], claim)
        return list(distinct.values())

    def leading_findings(self, count: int) -> list[ClaimRecord]:
        """The heaviest findings, with no equation or table twice."""
        distinct: dict[str, ClaimRecord] = {}
        for claim in self.findings:
            distinct.setdefault(re.sub(r"(?<=\d)\..*", "", claim["id"]), claim)
        return list(distinct.values())[:count]

    @cached_property
    def topics(self) -> dict[str, list[FunctionRecord]]:
        """The functions under the title of their topic."""
        grouped: dict[str, list[FunctionRecord]] = {}
        for function in self.functions:
            untitled = function["topic"].replace("_", " ").capitalize()
            title = self.topic_titles.get(function["topic"], untitled)
            grouped.setdefault(title, []).append(function)
        return grouped

    @cached_property
    def symbols(self) -> list[SymbolRecord]:
        return nomenclature(self.functions, self.claims)

    @property
    def drawings(self) -> list[Figure]:
        return [*self.figures, *self.comparisons.values()]

    def chapter_of(self, claim: ClaimRecord) -> Chapter:
        return next(chapter for chapter in self.chapters if chapter.key == claim["paper"])

    def figures_of(self, claim: ClaimRecord) -> list[Figure]:
        ids = {claim["id"], claim["id"].partition(".")[0]}
        return [each for each in self.figures if each.id in ids or claim["id"] in each.claims]

    def claims_of(self, function: FunctionRecord) -> list[ClaimRecord]:
        return [each for each in self.claims if function["name"] in self.function_names[each["id"]]]

    @cached_property
    def function_names(self) -> dict[str, list[str]]:
        """For each claim, the functions of its relations, or else those that cite its equation."""
        citing: dict[str, list[str]] = {}
        for function in self.functions:
            for reference in function["references"]:
                citing.setdefault(self.briefly(reference), []).append(function["name"])

        def cited_as(claim: ClaimRecord) -> str:
            return f"{self.chapter_of(claim).name}, Eq. {claim['id'].partition(':eq')[2]}"

        return {x["id"]: x["functions"] or citing.get(cited_as(x), []) for x in self.claims}

    def briefly(self, reference: str) -> str:
        """A reference to one of the papers, without its full authors and title."""
        for chapter in self.chapters:
            _, title, place = reference.partition(f"“{chapter.title}”")
            if title:
                return chapter.name + place
        return reference


def tally(claims: Sequence[ClaimRecord]) -> dict[str, int]:
    """How many claims have each standing."""
    counts = Counter(VERDICTS[claim["verdict"]].standing for claim in claims)
    return {standing: counts[standing] for standing in STANDINGS}
