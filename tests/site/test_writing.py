"""The manual's example for an author, followed on a tiny edition."""

import re
import shutil

import pytest

from tests.oracles import by_testing
from tests.projects import EVERYDAY
from tests.support import edit, soup


@pytest.mark.slow
def test_the_example_adds_a_page_and_a_table(site, project):
    manual = soup(site / "reference/writing.html").article
    blocks = (block.text.replace("Table 10", "Table 1") for block in manual("pre"))
    function, legend, tables_page, page, figure, plot = blocks
    project.add_list_of_tables()
    project.append("edition/tables.py", function)
    edit(project.root / "euler718/render/legends.py", "LEGENDS = {", f"LEGENDS = {{\n{legend}")
    first_path, second_path = re.findall(r"Save this as docs/(\S+\.md)", manual.text)
    project.write(first_path, tables_page)
    project.write(second_path, "\n".join([page, figure, plot]))
    shutil.copy(EVERYDAY / "patch.png", project.docs / "commentary/scan.png")
    edit(project.docs / "index.md", "\n*\n", "\n*\ncommentary/1365\n")
    project.build()
    built = soup(project.html / "commentary/1365.html").article
    values = by_testing(range(1, 101), 1365)
    assert [int(row.td.text) for row in built.tbody("tr")] == values
    assert built.caption.text.startswith("Table 1. ")
    assert f"Table 1 has {len(values)} primes" in built.text
    assert [picture["alt"] for picture in built("img")] == re.findall("alt: (.*)", figure + plot)
