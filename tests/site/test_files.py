import json
import signal
from pathlib import Path

import pytest

from euler718.errors import BuildFailed
from euler718.site.running import files, sources
from tests.support import contents


def test_a_write_that_fails_halfway_leaves_every_old_file(tmp_path, monkeypatch):
    def fill_the_disk(path, data):
        path.write_text("ha")
        if path.name.endswith("u.csv"):
            raise OSError("no space")

    files.write({tmp_path / "t.csv": b"old"})
    monkeypatch.setattr(Path, "write_bytes", fill_the_disk)
    with pytest.raises(OSError, match="no space"):
        files.write({tmp_path / "t.csv": b"half", tmp_path / "u.csv": b"half"})
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("t.csv", "old")]


def test_ctrl_c_waits_until_every_file_is_in_place(tmp_path, monkeypatch):
    def interrupted(path, target, replace=Path.replace):
        signal.raise_signal(signal.SIGINT)
        replace(path, target)

    monkeypatch.setattr(Path, "replace", interrupted)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        files.write({tmp_path / "t": b"new", tmp_path / "u": b"new"})
    signal.signal(signal.SIGINT, before)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["new", "new"]


def test_what_an_editor_saves_beside_a_page_is_no_source(tmp_path):
    for name in "a.md #a.md# .a.md.kate-swp .a.md.swp a.md~ .#a.md 4913 a.md___jb_tmp___".split():
        (tmp_path / name).touch()
    assert sources.walk(tmp_path) == [tmp_path / "a.md"]


@pytest.fixture
def published(tmp_path):
    """A site with a book that a build wrote, and a note that it did not."""
    files.publish(tmp_path / "site", {"book.epub": b"built"})
    (tmp_path / "site/note.txt").write_text("mine")
    return tmp_path / "site"


def test_a_file_that_a_build_wrote_is_removed_even_if_it_has_changed(published):
    (published / "book.epub").write_text("built, with a bookmark")
    files.publish(published, {})
    assert set(files.tree(published)) == {"note.txt", files.MANIFEST, files.LOCK}


def test_a_file_that_cannot_be_removed_stays_listed_until_it_is_gone(published, monkeypatch):
    def refuse(path):
        raise PermissionError(path)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "unlink", refuse)
        with pytest.raises(PermissionError, match=r"book\.epub"):
            files.publish(published, {})
    files.publish(published, {})
    assert not (published / "book.epub").exists()
    (published / "book.epub").write_text("mine")
    files.publish(published, {})
    assert (published / "book.epub").read_text() == "mine"


@pytest.mark.parametrize("mine", ["index.html", "Index.html", "tables", "index.html/notes.txt"])
@pytest.mark.parametrize("folder", ["site", "new"])
def test_a_file_that_no_build_wrote_is_named_and_nothing_is_written(published, folder, mine):
    folder = published.parent / folder
    (folder / mine).parent.mkdir(parents=True, exist_ok=True)
    (folder / mine).write_text("mine")
    before = contents(folder)
    with pytest.raises(BuildFailed, match=f":\n  {mine}$"):
        files.publish(folder, {"index.html": b"built", "tables/a.csv": b"built", "b": b"built"})
    assert contents(folder) == before


def test_nothing_is_written_through_a_link_to_a_folder(published):
    (published.parent / "mine").mkdir()
    (published / "reference").symlink_to(published.parent / "mine")
    with pytest.raises(BuildFailed, match=r":\n  reference$"):
        files.publish(published, {"reference/api.html": b"built"})
    assert contents(published.parent / "mine") == {}


def test_a_site_that_was_copied_without_its_manifest_is_refused(published):
    """Its book may have Bell's text, and would outlast a build without it."""
    files.publish(published, {"book.epub": b"built", "index.html": b"built"})
    (published / files.MANIFEST).unlink()
    with pytest.raises(BuildFailed, match=r"index\.html"):
        files.publish(published, {"index.html": b"built"})


def test_a_damaged_list_is_refused_and_nothing_is_removed(published):
    (published / files.MANIFEST).write_text('["book')
    with pytest.raises(BuildFailed, match="is damaged"):
        files.publish(published, {})
    assert set(files.tree(published)) == {"book.epub", "note.txt", files.MANIFEST, files.LOCK}


def test_a_file_can_give_way_to_a_folder_or_to_another_case(tmp_path):
    for name in ("a", "a/b", "A", "a"):
        files.publish(tmp_path, {name: b"built"})
        assert set(files.tree(tmp_path)) == {name, files.MANIFEST, files.LOCK}


def test_no_entry_in_the_list_leads_out_of_the_site(published):
    outside = published.parent / "outside/mine.txt"
    outside.parent.mkdir()
    outside.write_text("mine")
    (published / "link").symlink_to(outside.parent)
    (published / "book.epub").unlink()
    (published / "book.epub").symlink_to(outside)
    entries = ["../outside/mine.txt", str(outside), "link", "link/mine.txt", "", ".", "book.epub"]
    (published / files.MANIFEST).write_text(json.dumps(entries))
    files.publish(published, {"book.epub": b"built"})
    assert outside.read_text() == (published / "link/mine.txt").read_text() == "mine"
