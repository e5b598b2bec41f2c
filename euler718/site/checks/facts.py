"""A table as a list of facts, in words: what a sheet displays, and what it should display."""

import re
from collections.abc import Iterable, Iterator

from ...arithmetic.method import product
from ...edition import audit
from ...edition.printed import Entry, Printed, entries, evaluate
from ...edition.tables import Row
from ...render import say
from ...render.sheets.sheet import Sheet
from ...render.text import split_formulas
from .figures import as_typed, number_words, numerals, spelled

SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")


def text_of(cell: str) -> str:
    return "".join(as_typed(part) if is_tex else part for part, is_tex in split_formulas(cell))


def step_facts(z: object, products: Iterable[object]) -> list[str]:
    return [f"product {rs} for z = {z}" for rs in products]


def resolution(rs: object, r: object, s: object) -> str:
    return f"resolution {rs} = {r}·{s}"


def exclusion(a: object) -> str:
    return f"exclusion {a}"


def product_in(heading: str) -> str:
    """Return a heading's product, or the whole heading if its factors are wrong.

    >>> product_in("132 = 2²·3·11"), product_in("59, prime"), product_in("57 = 3·17")
    ('132', '59', '57 = 3·17')
    """
    rs, _, factors = heading.removesuffix(", prime").partition(" = ")
    factors = re.sub("[⁰¹²³⁴-⁹]+", r"^\g<0>", factors).translate(SUPERSCRIPTS)
    return rs if not factors or str(evaluate(factors)) == rs else heading


def shown_in_step(sheet: Sheet) -> Iterator[str]:
    (z, *sign), columns = numerals(text_of(sheet.caption)), list(zip(*sheet.rows, strict=True))
    for start, width in sheet.header_spans()[1:]:
        rs = product_in(sheet.header[start])
        is_right_sign = not sign or rs == str(product(int(z), int(sign[0])))
        yield from step_facts(z, [rs if is_right_sign else f"{rs} under the sign {sign[0]}"])
        for r, s, *below in (each for each in columns[start : start + width] if set(each) != {"–"}):
            yield resolution(rs, r, s)
            for a in below:
                is_in_place = 2 * int(a) == int(r) + int(s)
                yield exclusion(a if is_in_place else f"{a} under {r}·{s}")


def entry_facts(label: int | str, row: list[Entry]) -> Iterator[str]:
    yield f"row {label}"
    for entry in row:
        yield audit.among_excluded(entry.a, label)
        if entry.starred:
            yield audit.asterisk_on(entry.a)
        if entry.opens:
            yield f"[ before {entry.a}, row {label}"
        if entry.closes:
            yield f"] after {entry.a}, row {label}"


def dagger_on(a: str) -> str:
    return f"dagger on {a}"


def shown(sheet: Sheet) -> Iterator[str]:
    """Read a sheet's text, as a reader does, and not the result that it was made from."""
    cells = [cell for row in sheet.rows for cell in row]
    if sheet.kind == "step":
        yield from shown_in_step(sheet)
    elif sheet.kind == "rows":
        for label, run in sheet.rows:
            yield from entry_facts(label, entries(run.replace("†", "")))
    elif sheet.kind == "grid":
        yield from (audit.among_primes(cell.replace("†", "")) for cell in cells if cell)
    else:
        text = " ".join(map(text_of, cells))
        yield from numerals(text) + number_words(text)
    yield from map(dagger_on, re.findall(r"(\d+)\*?†", " ".join(cells)))
    yield from (note for note in sheet.notes if note.startswith("†"))


def printed(part: Printed) -> Iterator[str]:
    """List what a section of the source has for its tables to show."""
    if part.all("rs"):
        yield from step_facts(part.numbers("z")[0], dict.fromkeys(part.numbers("rs")))
        for r, s in zip(part.numbers("r"), part.numbers("s"), strict=True):
            yield resolution(r * s, r, s)
        yield from map(exclusion, part.numbers("a"))
    if further := part.all("form"):
        (original,), (first, second) = part.all("value"), part.all("z")
        yield from [*map(spelled, [f"{original}^2", *further]), say.word(len(further))]
        yield from [first] + [second] * part.numbers("count")[0]
    for label, row in part.rows().items():
        yield from entry_facts(label, row)
    yield from map(audit.among_primes, part.numbers("primes"))


def expected(label: str, part: Printed) -> list[str]:
    """Amend the source by each explained difference, which has a dagger and a note."""
    facts = list(printed(part))
    for difference, note in audit.recorded().items():
        if difference.section != label:
            continue
        if difference.computed == audit.presence(True):
            facts.append(difference.subject)
        elif difference.subject in facts:
            facts.remove(difference.subject)
        facts += [dagger_on(numerals(difference.subject)[0]), f"† {note}"]
    return facts


def later_steps(steps: range, resolutions: Iterable[Row]) -> Iterator[str]:
    """List what these steps should show, given their rows of Table 1."""
    for z in steps:
        yield from step_facts(z, [product(z, -1), product(z, +1)])
    for _, _, rs, r, s, a in resolutions:
        yield from [resolution(rs, r, s), exclusion(a)]
