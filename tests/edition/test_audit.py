import re

import pytest

from euler718.edition import algebra, audit, printed
from tests.support import first


def test_the_two_differences_are_found_and_explained():
    result = audit.audit()
    assert [(d.section, d.subject, d.printed) for d in result.differences] == [
        ("18", "asterisk on 162", "absent"),
        ("18", "300 among the primes", "absent"),
    ]
    assert result.problems == []


def misprint(monkeypatch, section, index, figures):
    source = dict(printed.transcription())
    entries = list(source[section].entries)
    entries[index] = (entries[index][0], figures)
    source[section] = printed.Printed(tuple(entries))
    monkeypatch.setattr(audit, "transcription", lambda: source)


@pytest.mark.parametrize("section", first(3, list(printed.transcription())[3:]))
def test_a_misprint_in_any_entry_is_unexplained(monkeypatch, section):
    tried = 0
    for index, (kind, figures) in enumerate(printed.transcription()[section].entries):
        if kind in ("aside", "letter", "formula", "bound", *printed.TALLIES) or figures.endswith(
            "-"
        ):
            continue
        wrong = (
            "seven"
            if figures.isalpha()
            else re.sub(r"\d+(?=\D*$)", lambda m: f"{int(m[0]) + 1}", figures)
        )
        misprint(monkeypatch, section, index, wrong)
        assert any(f"unexplained difference: §{section}," in p for p in audit.audit().problems), (
            wrong
        )
        tried += 1
    assert tried >= 3


@pytest.mark.slow
def test_any_misprint_in_a_formula_of_the_method_is_found():
    source, missed, tried = printed.transcription(), [], 0
    for label in source:
        entries = source[label].entries
        for index, (kind, text) in enumerate(entries):
            for wrong in (
                one_change(text) if kind == "formula" or (label, kind) == ("3", "z") else []
            ):
                changed = printed.Printed((*entries[:index], (kind, wrong), *entries[index + 1 :]))
                tried += 1
                if not algebra.problems(source | {label: changed}):
                    missed.append(wrong)
    assert (missed, tried > 100) == ([], True)


def one_change(text):
    following = str.maketrans("0123456789arsxyz+-±·", "1234567891rsxyza-++-")
    for i, character in enumerate(text):
        if character.translate(following) != character:
            yield text[:i] + character.translate(following) + text[i + 1 :]


def test_a_formula_that_does_not_follow_fails_the_audit(monkeypatch):
    misprint(monkeypatch, "2", -1, "aa-xx=(1/2)z(92z±1)")
    assert "formula that does not follow: §2, aa-xx=(1/2)z(92z±1)" in audit.audit().problems


def test_an_explanation_with_no_difference_is_a_problem(monkeypatch):
    entries = printed.transcription()["18"].entries
    index = next(i for i, (_, figures) in enumerate(entries) if " 162 " in figures)
    misprint(monkeypatch, "18", index, entries[index][1].replace("162", "162*"))
    (problem,) = audit.audit().problems
    assert problem.startswith("explanation with no difference: §18, asterisk on 162")


def test_brackets():
    assert printed.always_bracketed() == [57, 117, 165, 181, 192, 215, 279, 297]
    assert set(printed.bracketed_in_summary()) == {*printed.always_bracketed(), 29, 273}
