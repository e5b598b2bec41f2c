"""Each named table has a doctest, which fails if any of its entries changes."""

import doctest
import random
from dataclasses import replace

import pytest

import euler718
from euler718.edition.tables import TABLES


def doctest_passes(table, rows):
    """Run the examples of a table's function, as though it returned these rows."""
    function = table.compute
    names = function.__globals__ | {function.__name__: lambda: list(rows)}
    test = doctest.DocTestParser().get_doctest(function.__doc__ or "", names, table.name, None, 0)
    assert test.examples, f"{function.__name__} needs a doctest; see docs/reference/writing.md"
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(TABLES, table.name, replace(table, compute=lambda: rows))
        return doctest.DocTestRunner(verbose=False).run(test, out=lambda _: None).failed == 0


def slips(rows, index):
    """Yield the rows with one of them left out, doubled, or changed in each entry in turn."""
    before, row, after = rows[:index], rows[index], rows[index + 1 :]
    yield (*before, *after)
    yield (*before, row, row, *after)
    for column, entry in enumerate(row):
        changed = entry + ("s" if isinstance(entry, str) else 1)
        yield (*before, (*row[:column], changed, *row[column + 1 :]), *after)


@pytest.mark.parametrize("rows_tried", ["some", pytest.param("all", marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", TABLES)
def test_a_slip_in_a_table_fails_its_doctest(name, rows_tried):
    table = TABLES[name]
    assert doctest_passes(table, table.rows)
    indices = range(len(table.rows))
    if rows_tried == "some":
        indices = [random.Random(718).choice(indices), indices[-1]]
    for index in indices:
        assert not any(doctest_passes(table, rows) for rows in slips(table.rows, index)), index


@pytest.mark.parametrize("function", [euler718.table, euler718.export])
def test_true_is_not_table_1(function):
    with pytest.raises(TypeError, match="not bool"):
        function(True)
