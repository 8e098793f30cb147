"""What import-linter does not see."""

from helpers.platforms import ROOT

SOURCE = ROOT / "src/critical_energy"


def folders(root):
    return {x.parent.relative_to(root).parts for x in root.glob("*/**/*.py")}


def test_the_tests_have_the_folders_of_the_source():
    own = ("helpers", "released", "generated", "derivations")
    tested = {each for each in folders(ROOT / "tests") if each[0] not in own}
    assert tested <= folders(SOURCE)
    assert {each[0] for each in tested} == {each[0] for each in folders(SOURCE)}
