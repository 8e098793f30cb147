import pytest

from critical_energy.support.errors import InputError
from critical_energy.support.output import outdated, write_tree


def test_a_foreign_file_is_never_replaced_and_nothing_is_written(tmp_path):
    (tmp_path / "b.txt").write_text("mine")
    with pytest.raises(InputError, match=r"b\.txt"):
        write_tree(tmp_path, {"a.txt": "new", "b.txt": "new"}, "a.txt")
    assert [each.name for each in tmp_path.iterdir()] == ["b.txt"]
    assert (tmp_path / "b.txt").read_text() == "mine"


def test_only_our_unedited_files_are_removed(tmp_path):
    write_tree(tmp_path, {"kept": "1", "old/stale": "2", "edited": "3"}, "kept")
    (tmp_path / "edited").write_text("by hand")
    (tmp_path / "notes").write_text("mine")
    assert outdated(tmp_path, {"kept": "changed"}, "kept") == ["edited", "kept", "old/stale"]
    write_tree(tmp_path, {"kept": "changed"}, "kept")
    assert not (tmp_path / "old/stale").exists()
    assert [(tmp_path / name).read_text() for name in ("kept", "edited", "notes")] == [
        "changed",
        "by hand",
        "mine",
    ]
    assert outdated(tmp_path, {"kept": "changed"}, "kept") == []


def test_two_outputs_share_a_folder_and_each_removes_only_its_own(tmp_path):
    first, second = {"one": "1", "sub/a": "a"}, {"two": "2", "sub/b": "b"}
    write_tree(tmp_path, first, "one")
    write_tree(tmp_path, second, "two")
    assert outdated(tmp_path, first, "one") == outdated(tmp_path, second, "two") == []
    assert write_tree(tmp_path, {"one": "1"}, "one") == ["sub/a"]
    assert (tmp_path / "sub/b").read_text() == "b"
    with pytest.raises(InputError, match="belongs to another output"):
        write_tree(tmp_path, {"one": "1", "sub/b": "mine now"}, "one")
