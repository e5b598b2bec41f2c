"""Compare each printed figure with the computation."""

import tomllib
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from importlib.resources import files

from ..arithmetic.limits import EULER_BOUND, EULER_N
from ..arithmetic.method import exclusions, product, resolutions, resolve, survivors
from ..arithmetic.representations import refine, split, value
from . import algebra
from .printed import Printed, evaluate, transcription


@dataclass(frozen=True)
class Check:
    """One printed figure beside the computed one."""

    section: str
    subject: str
    printed: str
    computed: str


@dataclass(frozen=True)
class Audit:
    checks: tuple[Check, ...]
    explanations: dict[Check, str]

    @property
    def differences(self) -> list[Check]:
        return [check for check in self.checks if check.printed != check.computed]

    @property
    def problems(self) -> list[str]:
        """Name each difference and explanation that lacks the other, and each false formula."""
        unexplained = [d for d in self.differences if d not in self.explanations]
        idle = [check for check in self.explanations if check not in self.differences]
        return [
            *(f"unexplained difference: {describe(check)}" for check in unexplained),
            *(f"explanation with no difference: {describe(check)}" for check in idle),
            *algebra.problems(transcription()),
        ]


def describe(check: Check) -> str:
    return (
        f"§{check.section}, {check.subject}: "
        f"{check.printed} in the source, {check.computed} in the computation"
    )


def asterisk_on(a: int) -> str:
    return f"asterisk on {a}"


def among_excluded(a: int, row: int | str) -> str:
    return f"{a} among the excluded, row {row}"


def among_primes(a: int | str) -> str:
    return f"{a} among the primes"


def presence(found: bool) -> str:
    return "present" if found else "absent"


def compare(section: str, printed: Iterable[str], computed: Iterable[str]) -> Iterator[Check]:
    """Check two lists of subjects against each other in any order, repeats counted."""
    computed, printed = Counter(computed), Counter(printed)
    for subject, times in (printed | computed).items():
        for i in range(times):
            name = f"{subject}, repeat {i}" if i else subject
            yield Check(
                section, name, presence(i < printed[subject]), presence(i < computed[subject])
            )


def check_steps(source: dict[str, Printed]) -> Iterator[Check]:
    bound = None  # §9 sets it, after printing an exclusion above it
    for name, part in source.items():
        if not part.all("rs"):
            continue
        (z,) = part.numbers("z")
        found = resolve(z, bound)
        pairs = zip(part.numbers("r"), part.numbers("s"), strict=True)
        yield from compare(
            name,
            [f"product {rs}" for rs in dict.fromkeys(part.numbers("rs"))]
            + [f"resolution r = {r}, s = {s}" for r, s in pairs]
            + [f"exclusion {a}" for a in part.numbers("a")],
            [f"product {product(z, sign)}" for sign in (-1, 1)]
            + [f"resolution r = {each.r}, s = {each.s}" for each in found]
            + [f"exclusion {each.a}" for each in found],
        )
        for count in part.numbers("count"):
            yield Check(name, "number of exclusions", str(count), str(len(found)))
        bound = next(iter(part.numbers("bound")), bound)


def check_16(part: Printed) -> Iterator[Check]:
    yield from compare(
        "16",
        [f"exclusion {entry.a} by z = {z}" for z, row in part.rows().items() for entry in row],
        [f"exclusion {found.a} by z = {found.z}" for found in resolutions()],
    )


def check_17(part: Printed) -> Iterator[Check]:
    (a,), (first, second), (times,) = (part.numbers(kind) for kind in ("a", "z", "count"))
    found = [each for each in resolutions() if each.a == a]
    factors = refine(f for each in found for f in split(a, each.x, each.y, EULER_N))
    yield from compare(
        "17",
        [f"exclusion {a} by z = {z}" for z in [first] + [second] * times]
        + [f"value {formula}" for formula in part.all("value")]
        + [f"factor {f}" for f in "·".join(part.all("factors")).split("·")]
        + [f"representation {formula}" for formula in part.all("form")],
        [f"exclusion {a} by z = {each.z}" for each in found]
        + [f"value {EULER_N}·{a}^2+1"]
        + [f"factor {f}" for f in factors]
        + [f"representation {EULER_N}·{each.x}^2+{each.y}^2" for each in found],
    )


def check_18(part: Printed) -> Iterator[Check]:
    times, rows = exclusions(EULER_BOUND), part.rows()
    yield from compare(
        "18",
        [among_excluded(entry.a, decade) for decade, row in rows.items() for entry in row],
        [among_excluded(a, a // 10) for a in times],
    )
    for entry in (entry for row in rows.values() for entry in row):
        repeated = times.get(entry.a, 0) > 1
        yield Check("18", asterisk_on(entry.a), presence(entry.starred), presence(repeated))
    standing = part.numbers("primes")
    yield from compare("18", map(among_primes, standing), map(among_primes, survivors(EULER_BOUND)))
    (a,), (millions,), (last,) = part.numbers("a"), part.all("millions"), part.all("value")
    yield Check(
        "18",
        "whole millions in the last prime",
        millions,
        str(value(standing[-1], EULER_N) // 10**6),
    )
    yield Check("18", f"value for a = {a}", str(evaluate(last)), str(value(a, EULER_N)))


def recorded() -> dict[Check, str]:
    """Return the explanation of each known difference."""
    data = tomllib.loads(files(__package__).joinpath("explanations.toml").read_text("utf-8"))
    return {
        Check(each["section"], each["subject"], each["printed"], each["computed"]): each["note"]
        for each in data.get("explanation", [])
    }


def audit() -> Audit:
    """Run every check.

    >>> for difference in audit().differences:
    ...     print(describe(difference))
    §18, asterisk on 162: absent in the source, present in the computation
    §18, 300 among the primes: absent in the source, present in the computation
    """
    source = transcription()
    checks = (
        *check_steps(source),
        *check_16(source["16"]),
        *check_17(source["17"]),
        *check_18(source["18"]),
    )
    return Audit(checks, recorded())
