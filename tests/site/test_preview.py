"""``make serve`` runs again only an edited page, and every page after any other change."""

import os
from types import SimpleNamespace

import pytest

from euler718.site.live import serve
from euler718.site.live.serve import only_pages_edited
from euler718.site.running import sources
from euler718.site.running.sources import CONF, DOCS
from tests.projects import EXECUTED, cell
from tests.support import edit
from tests.translation_fixture import fixture_tex

BEFORE = {DOCS / "a.md": 1, DOCS / "data.txt": 1, CONF / "templates/table.md": 1}


@pytest.mark.parametrize(
    ("now", "expected"),
    [
        (BEFORE | {DOCS / "a.md": 2}, True),
        (BEFORE | {DOCS / "a.md": 2, DOCS / "data.txt": 2}, False),
        (BEFORE | {CONF / "templates/table.md": 2}, False),
        (BEFORE | {DOCS / "new.md": 2}, False),
        ({DOCS / "a.md": 1}, False),
    ],
)
def test_which_changes_are_only_edits_to_pages(now, expected):
    assert only_pages_edited(BEFORE, now) == expected


class AtRest(Exception):
    pass


@pytest.mark.parametrize(
    ("name", "saved", "expected"),
    [
        ("primes.csv", "AAAAAA", 1),  # the same bytes again
        ("primes.csv", "BBBBBB", 2),
        ("primes.csv", "BCDEFG", 2),  # a cell's output that never repeats
        ("page.md", "AAAAAA", 1),
        ("page.md", "BCDDDD", 4),  # an author who saves during each build
    ],
)
def test_the_preview_comes_to_rest(tmp_path, monkeypatch, name, saved, expected):
    docs, builds = tmp_path / "docs", []
    docs.mkdir()
    (docs / name).write_text("A")

    def build(folder, options):
        (docs / name).write_text(saved[len(builds)])
        os.utime(docs / name, (len(builds), len(builds)))
        builds.append(folder)
        return 0

    def sleep(seconds):
        raise AtRest

    monkeypatch.setattr(sources, "DOCS", docs)
    monkeypatch.setattr(sources, "FOLDERS", [docs])
    monkeypatch.setattr(serve, "build", build)
    monkeypatch.setattr(serve, "start_server", lambda *_: SimpleNamespace(server_port=0))
    monkeypatch.setattr(serve, "time", SimpleNamespace(sleep=sleep))
    with pytest.raises(AtRest):
        serve.serve(tmp_path, "0", [])
    assert len(builds) == expected


@pytest.mark.slow
def test_an_authors_loop(project, live_site):
    (project.root / "euler718/constant.py").write_text("WORD = 'first'")
    code = "import time\nfrom euler718.constant import WORD\n"
    code += "open('primes.csv', 'w').write('233')\nWORD, time.time_ns()"
    project.write("primes.csv", "233")
    project.write("run.md", f"{EXECUTED}# Run\n{cell(code)}")
    with project.serving() as (next_build, text):
        at_start = text("run")
        edit(project.docs / "other.md", "Text.", "{nonsense}`role`")
        assert "the last good preview" in next_build()
        assert "Text." in text("other")
        edit(project.docs / "other.md", "{nonsense}`role`", "```python\nassert False\n```")
        assert "the last good preview" in next_build()
        edit(project.docs / "other.md", "```python\nassert False\n```", "Edited words.")
        assert "the preview" in next_build()
        assert "Edited words." in text("other")
        assert text("run") == at_start
        edit(project.root / "euler718/constant.py", "first", "second")
        next_build()
        assert "'second'" in text("run")
    assert not project.html.parent.exists()


@pytest.mark.slow
def test_the_preview_waits_if_its_first_build_fails(project, live_site):
    edit(project.docs / "other.md", "Text.", "{nonsense}`role`")
    with project.serving() as (next_build, text):
        edit(project.docs / "other.md", "{nonsense}`role`", "Mended words.")
        assert "Serving the preview" in next_build()
        assert "Mended words." in text("other")


@pytest.mark.slow
def test_a_page_that_is_saved_while_it_runs_is_run_again(project, live_site):
    code = "from pathlib import Path\npage = Path('run.md')\n"
    code += "page.write_text(page.read_text().replace('Be' + 'fore', 'After'));"
    project.write("run.md", f"{EXECUTED}# Before\n{cell('1')}")
    with project.serving() as (next_build, text):
        project.write("run.md", f"{EXECUTED}# Before\n{cell(code)}")
        next_build()
        next_build()
        assert text("run").strip().startswith("After")


PAPER = "(sec-1)=\n# §1. One\n\n:::{paper}\nOur own words on $232a^2 + 1$ and $a$.\n:::\n"


@pytest.mark.slow
def test_two_previews_keep_their_own_texts_and_leave_nothing_behind(project, live_site):
    project.write("paper.md", PAPER)
    (project.root / "copy.tex").write_text(fixture_tex(), "utf-8")
    scratch = project.use_own_temporary_folder()
    with project.serving("--translation=copy.tex") as (_, his), project.serving() as (_, ours):
        assert "Opening words" in his("paper")
        assert "Our own words" in ours("paper")
    assert list(scratch.iterdir()) == []


@pytest.mark.slow
def test_saved_pages_follow_the_translation(project):
    project.write("paper.md", PAPER)
    for words in ("Opening words", "Other words"):
        tex = fixture_tex().replace("Opening words", words)
        (project.root / "copy.tex").write_text(tex, "utf-8")
        project.build("--reuse-pages", "--translation=copy.tex")
        assert words in project.text("paper")
    project.build("--reuse-pages")
    assert "Our own words" in project.text("paper")
