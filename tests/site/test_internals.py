"""What the architecture page lists as unpromised by a library, tried by its behaviour."""

import ast

import nbformat
from fontTools.ttLib import TTFont

from euler718.site.books.pdf import MONO
from euler718.site.web import fonts
from tests.support import STEPS, edition_files, soup


def test_sphinx_leaves_out_its_own_search(site):
    assert (site / "searchindex.js").read_text("utf-8").startswith("const SECTIONS")
    assert not soup(site / "search.html").select("script[src*=searchtools]")


def test_each_cell_of_a_notebook_stands_in_its_own_section(site):
    cells = [cell.source for cell in nbformat.read(site / f"{STEPS}.ipynb", 4).cells]
    place = cells.index("arrange(resolve(3))")
    assert [text for text in cells[:place] if text.startswith("## ")][-1].startswith("## §6.")


def test_the_fonts_are_in_their_packages():
    mono = (fonts.packaged_file("matplotlib", f"{name}.ttf") for name in MONO)
    paths = [*fonts.faces().values(), *mono]
    assert len({TTFont(path)["name"].getDebugName(4) for path in paths}) == 9


def test_a_subset_carries_no_reserved_name(site):
    paths = list((site / "_static/fonts").glob("*.woff"))
    names = [str(r) for path in paths for r in TTFont(path)["name"].names if r.nameID != 0]
    assert len(paths) == 5
    assert not [name for name in names if "Source" in name or "STIX" in name]


def test_no_other_underscored_name_of_a_library_is_used():
    trees = (ast.parse(path.read_text("utf-8")) for path in edition_files("euler718", ".py"))
    names = [n.attr for tree in trees for n in ast.walk(tree) if isinstance(n, ast.Attribute)]
    names.remove("_exit")  # os._exit is public, for all its name
    private = {name for name in names if name[0] == "_" and name[-1] != "_"}
    assert private == {"_process_children", "_warncount"}
