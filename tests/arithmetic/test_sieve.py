import sys
from itertools import chain, islice
from math import gcd

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import euler718 as e
from euler718.arithmetic.progress import ignore
from euler718.arithmetic.sieve import job, kernels, striking, threads, trees, windows
from euler718.arithmetic.sieve.job import Job
from tests.oracles import IDONEAL, by_testing, families
from tests.support import first, slow, succeed


def sifted(*arguments):
    return list(chain.from_iterable(windows.batches(Job(*arguments), ignore)))


def standing(bits, start):
    return (start + np.flatnonzero(np.unpackbits(~bits, bitorder="little"))).tolist()


@pytest.mark.parametrize("n", first(8, IDONEAL))
def test_the_sieve_agrees_with_eulers_order(n):
    literal = e.survivors(1500, n)
    for max_a in [*range(1, 20), 1500]:
        assert sifted(max_a, n) == [a for a in literal if a <= max_a]


@settings(max_examples=40)
@given(st.integers(1, 10**6), st.integers(1, 700), families(10**6), st.integers(1, 3))
def test_any_window(start, width, family, threads):
    bits = striking.window(start, start + width, Job(start + width, *family, threads), ignore)
    assert standing(bits, start) == by_testing(range(start, start + width), *family)


@settings(max_examples=60)
@given(families(10**6), st.integers(1, 3000))
@example((1, 2), 20)
@example((3, 10**6), 20)
@example((1, 999_983), 20)
def test_any_square(family, max_a):
    assert sifted(max_a, *family) == by_testing(range(1, max_a + 1), *family)


def nodes(form, limit):
    waiting = [form]
    for each in waiting:
        if each(1, 1) <= limit:
            waiting.extend(trees.children(each))
            yield each(1, 1), each.A + each.b


@settings(max_examples=40)
@given(st.sampled_from(IDONEAL), st.integers(1, 200_000))
@example(1, 200_000)
def test_the_rows_of_a_branch_are_the_nodes_of_its_tree(n, limit):
    (forms, table), work = striking.branches_and_table(n, limit), np.empty((4, kernels.BATCH))
    for form in (forms[0], forms[-1]):
        branch, walked = striking.start_of(form), []
        while found := kernels.roots_batch(branch, limit, table, work, striking.inverses(n)):
            walked += zip(*work[:2, :found].astype(int).tolist(), strict=True)
        expected = [(f, min(B, f - B)) for f, B in nodes(form, limit) if f % 2]
        assert sorted((f, min(B, f - B)) for f, B in walked) == sorted(expected)


def test_the_walk_is_exact_at_the_largest_f():
    limit, work = Job(10**10, 1848).largest_f(10**10), np.empty((4, kernels.BATCH))
    forms, table = striking.branches_and_table(1848, limit)
    form = min(forms, key=lambda each: each.A)  # it has the most rows
    branch = striking.start_of(form)
    branch[3] = len(table) - 9
    found = kernels.roots_batch(branch, limit, table, work, striking.inverses(1848))
    pairs = list(zip(*work[:2, :found].astype(int).tolist(), strict=True))
    assert max(pairs)[0] > 0.99 * limit
    assert all((B * B + 1848) % f == 0 for f, B in pairs)


@pytest.mark.parametrize("family", [(232, 1), *slow(((1, 10**6),), ((1365, 999_982),))])
def test_any_number_of_threads_sets_the_same_bits(family):
    top = 9 * 10**6  # several blocks, whose queues fill and are emptied
    found = {striking.window(1, top, Job(top, *family, k), ignore).tobytes() for k in (1, 2, 7)}
    (bits,) = found
    last = [a for a in standing(np.frombuffer(bits, np.uint8), 1) if a >= top - 3000]
    assert last == by_testing(range(top - 3000, top), *family)


@pytest.mark.parametrize("threads", [1, 2, 64, 1000])
def test_the_largest_job_asks_for_under_2_gb(monkeypatch, threads):
    monkeypatch.setattr(
        job, "free_memory", lambda: (1.8e9, 1.8e9)
    )  # Numba is loaded, and has the rest
    job.require_memory(10**10, threads)
    monkeypatch.setattr(job, "free_memory", lambda: (1e9, 1e12))
    with pytest.raises(MemoryError, match="too little memory"):
        e.count_primes(10**10, threads=threads)


@pytest.mark.parametrize(
    ("power", "count"), [(3, 366), (4, 2829), (5, 23316), (6, 198875), (7, 1725545)]
)
def test_counts(power, count):
    assert e.count_primes(10**power) == sum(1 for _ in e.primes(10**power)) == count


def test_windows_join_up_and_progress_adds_up(monkeypatch):
    monkeypatch.setattr(windows, "FIRST_WINDOW", 50)
    shares, expected = [], by_testing(range(1, 50_001), 232)
    assert sifted(50_000, 232) == expected
    assert windows.count(Job(50_000, 232), shares.append) == len(expected)
    assert sum(shares) == pytest.approx(1, rel=0.02)


def test_the_largest_job_starts_to_answer_before_it_is_done():
    assert list(islice(e.primes(10**10), 5)) == [1, 2, 3, 5, 6]


@given(st.sampled_from(IDONEAL), st.integers(1, 430 * 10**9), st.data())
def test_floats_are_exact_up_to_the_largest_f(n, f, data):
    B = data.draw(st.integers(0, f))
    roots, c = np.empty(1), data.draw(st.integers(1, 10**6))
    kernels.solve(np.array([float(f)]), np.array([float(B)]), 1, striking.inverses(n), roots)
    if gcd(f, n) > 1:
        assert np.isnan(roots[0])
    else:
        assert (n * int(roots[0]) - B) % f == 0
        assert kernels.times(roots[0], float(c), float(f)) == c * int(roots[0]) % f
        start = data.draw(st.integers(10**6, 10**10))
        place = kernels.first_strike(roots[0], float(f), float(start), float(n), 1.0)
        assert place == (int(roots[0]) - start) % f


@pytest.mark.slow
@pytest.mark.parametrize(("n", "c", "start"), [(232, 1, 250_000_000), (1848, 999_983, 10**8)])
def test_beyond_2_to_the_63(n, c, start):
    assert n * start**2 > 2**63
    bits = striking.window(start, start + 20_000, Job(start + 20_000, n, c, 2), ignore)
    assert standing(bits, start) == by_testing(range(start, start + 20_000), n, c)


@pytest.mark.slow
def test_the_count_to_a_hundred_million():
    assert e.count_primes(10**8) == 15_271_858


@pytest.mark.parametrize(
    ("power", "count"), [(5, 6656), (6, 54110), *slow((7, 456362), (8, 3954181))]
)
def test_the_published_counts_of_primes_one_above_a_square(power, count):
    assert e.count_primes(10**power, 1) == count  # OEIS A206709


@pytest.mark.parametrize("before", first(1, ["euler718.count_primes(10**5)", ""]))
def test_a_thread_that_outlives_the_main_one_gets_its_count(before):
    script = f"""
import threading, euler718
{before}
def late():
    threading.main_thread().join()
    print(euler718.count_primes(10**6, threads=2))
threading.Thread(target=late).start()
"""
    assert succeed(sys.executable, "-c", script) == "198875\n"


def test_an_error_in_any_thread_reaches_the_caller():
    def work(tasks):
        for task in tasks:
            yield 1 / task

    with pytest.raises(ZeroDivisionError):
        threads.run_tasks(work, [*range(1, 50), 0], 3, ignore)


@pytest.mark.parametrize(
    ("line", "file"),
    [
        ("0::/slurm/job/step", "slurm/job/step/memory.max"),
        ("0::/slurm/job/step", "slurm/memory.max"),
        ("0::/seen/from/the/host", "memory.max"),
        ("4:cpu,memory:/slurm/job", "memory/slurm/job/memory.limit_in_bytes"),
    ],
)
def test_a_limit_on_any_cgroup_above_the_process_is_heeded(tmp_path, monkeypatch, line, file):
    (tmp_path / "membership").write_text(f"3:pids:/other\n{line}\n")
    (tmp_path / file).parent.mkdir(parents=True, exist_ok=True)
    monkeypatch.setattr(job, "CGROUPS", (tmp_path / "membership", tmp_path))
    (tmp_path / file).write_text("max\n")
    job.require_memory(10**8, 1)
    (tmp_path / file).write_text("50000000\n")
    with pytest.raises(MemoryError, match="too little memory"):
        job.require_memory(10**8, 1)
