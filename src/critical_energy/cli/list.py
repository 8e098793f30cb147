"""`critical-energy list`."""

from itertools import groupby

import click

from critical_energy.cli.common.verdict_text import styled
from critical_energy.support import catalogue
from critical_energy.support.catalogue import signature
from critical_energy.support.errors import InputError, suggestion


@click.command("list")
@click.argument("word", required=False, default="")
def command(word: str) -> None:
    """List the functions and the claims, or those that mention WORD.

    WORD may be part of a name or a description, a topic, a paper or a verdict.
    """
    titles, wanted = catalogue.topics(), word.lower()
    functions = [
        each
        for each in catalogue.functions().values()
        if wanted in f"{each['name']} {each['summary']} {each['topic']}".lower()
    ]
    claims = [
        each
        for each in catalogue.claims().values()
        if wanted in f"{each['id']} {each['about']}".lower() or wanted == each["verdict"]
    ]
    if not functions and not claims:
        known = [*catalogue.functions(), *catalogue.papers(), *titles]
        known += [part for name in catalogue.functions() for part in name.split("_")]
        raise InputError(f"nothing mentions {word!r}.{suggestion(word, known)}")
    lines = []
    for topic, group in groupby(functions, key=lambda each: each["topic"]):
        lines += ["", click.style(f"{titles[topic]} ({topic})", bold=True)]
        lines += [f"  {signature(each)}\n      {each['summary']}" for each in group]
    width = max((len(each["id"]) for each in claims), default=0)
    for paper, listed in groupby(claims, key=lambda each: each["paper"]):
        lines += ["", click.style(f"{catalogue.papers()[paper]['title']} ({paper})", bold=True)]
        lines += [f"  {x['id']:<{width}}  {styled(x['verdict'], 11)}  {x['about']}" for x in listed]
    click.echo("\n".join(lines[1:]))
