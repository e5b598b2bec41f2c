from dataclasses import replace

import pytest
from IPython.core.formatters import DisplayFormatter

import euler718 as e
from euler718.arithmetic.paper import (
    exclusions,
    representations,
    resolve,
    steps,
    struck,
    survivors,
    within,
)
from euler718.edition.tables import TABLES
from euler718.render import named, say, show
from euler718.render.arrange import arrange, as_grid, as_sums, by_decade, by_step

CELLS = {
    "exclusions-by-z": lambda b: by_step({z: struck(step) for z, step in steps(b).items()}),
    "representations-265": lambda b: as_sums(representations(b - 35)),
    "excluded-values": lambda b: by_decade(exclusions(b)),
    "prime-values": lambda b: as_grid(survivors(b)),
}


@pytest.mark.parametrize("name", CELLS)
def test_another_argument_gives_another_table_with_no_number(name):
    ours, theirs = CELLS[name](300), CELLS[name](500)
    assert ours == named.arranged(TABLES[name])
    assert ours.table == name
    assert theirs.rows != ours.rows
    assert (theirs.table, theirs.anchor) == ("", "")
    assert not set("[†") & set(theirs.bundle()["text/plain"])


def test_a_step_past_the_paper():
    assert arrange(resolve(100)).rows == arrange(e.resolve(100)).rows
    assert (arrange(resolve(100)).caption, arrange(resolve(100)).table) == ("$z = 100$", "")


def test_a_step_refers_to_table_1_only_if_it_shows_all_that_the_table_has():
    assert arrange(within(300, resolve(53))).table == "resolutions"
    assert arrange(within(250, resolve(53))).table == ""


def test_a_readers_own_rows_only_lose_the_number():
    header, rows = ["$a$", "Prime"], e.table(9).rows
    assert show.numbered("prime-values-1848", header, rows).table == "prime-values-1848"
    assert show.numbered("prime-values-1848", header, rows[1:]).table == ""


@pytest.mark.parametrize(
    ("record", "row"),
    [
        (e.table("prime-values"), "| 299 | 20741033 |"),
        (e.resolve(3), "| $r$ | 129 | 43 | 66 | 22 |"),
        (e.resolve(4), "| $rs$ | 230 = 2·5·23 |"),
        (e.explain(4), "| 1 | 5 | 3 | 1 | 59 | 47·79 |"),
        (e.explain(299), "so it is prime"),
    ],
)
def test_jupyter_shows_a_record_as_a_table(record, row):
    data, _ = DisplayFormatter().format(record)
    assert row in data["text/markdown"]
    assert data["text/plain"].split() == repr(record).split()


def test_a_number_is_set_flush_right_even_in_factors():
    for numbers in ([233, 241], [15, 23], [1024, 2**45 * 3**6 * 5**7 * 7**8 * 11**9]):
        sheet = show.rows(
            ["m", "Factors", "Words"], [(m, say.powers(m), "2 or 3") for m in numbers]
        )
        assert sheet.right_aligned() == [True, True, False]


@pytest.mark.parametrize("name", TABLES)
def test_an_arrangement_shows_the_records_own_rows(name):
    table = TABLES[name]
    shorter = replace(table, compute=lambda: table.rows[:-1])
    assert named.arranged(shorter).rows != named.arranged(table).rows
