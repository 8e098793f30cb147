"""Send arrays of any size down one of the runtime's three ways."""

from importlib import import_module

WAYS = ("short", "blocks", "long")


def take(way, monkeypatch, runtime="critical_energy.runtime"):
    """The short way still hands on what is long, or not ordinary."""
    monkeypatch.setattr(import_module(f"{runtime}.short"), "LONGEST", 8192 * (way == "short"))
    monkeypatch.setattr(import_module(f"{runtime}.arrays"), "LONG_FROM", 10**9 * (way != "long"))
