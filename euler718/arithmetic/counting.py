"""The primes n·a² + c² up to any bound: Euler's method for small jobs, the sieve for large."""

import os
from collections.abc import Iterator
from importlib.util import find_spec
from itertools import chain

from ..errors import NoSieve
from . import limits
from .idoneal import require_idoneal
from .limits import EULER_BOUND, EULER_N
from .progress import Progress, ignore
from .sieve.job import Job, require_memory

SMALL_JOB = 10_000  # up to here, Euler's method is done before Numba has loaded


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def checked_job(max_a: int, n: int, c: int, threads: int | None) -> Job:
    max_a, (n, c) = limits.MAX_A.check(max_a), limits.family(n, c)
    require_idoneal(n)
    return Job(max_a, n, c, usable_cores() if threads is None else limits.THREADS.check(threads))


def by_euler(job: Job) -> list[int] | None:
    """Do the job by Euler's method, unless it is large enough to need the sieve."""
    if max(job.max_a, job.c) > SMALL_JOB:
        return None
    from .method import survivors  # it loads SymPy, which the sieve has no use for

    return survivors(job.max_a, job.n, job.c)


def require_sieve() -> None:
    if missing := [name for name in ("numba", "psutil") if not find_spec(name)]:
        raise NoSieve(
            f"a bound or a c above {SMALL_JOB:,} needs the compiled sieve: "
            f"pip install {' '.join(missing)} --no-warn-conflicts"
        )


def batches(job: Job, progress: Progress = ignore) -> Iterator[list[int]]:
    """Return the surviving a as successive lists, telling ``progress`` each share of work done."""
    if (found := by_euler(job)) is not None:
        return iter([found])
    require_sieve()
    require_memory(SMALL_JOB, 1)  # for Numba; each window asks for itself as it comes
    from .sieve import windows

    return windows.batches(job, progress)


def count(job: Job, progress: Progress = ignore) -> int:
    """Count what :func:`batches` would list."""
    if (found := by_euler(job)) is not None:
        return len(found)
    require_sieve()
    require_memory(job.max_a, job.threads)
    from .sieve import windows

    return windows.count(job, progress)


def primes(
    max_a: int = EULER_BOUND, n: int = EULER_N, c: int = 1, *, threads: int | None = None
) -> Iterator[int]:
    """Return, lazily and in order, each a from 1 to ``max_a`` for which n·a² + c² is prime.

    The sieve uses all available cores unless you set ``threads``. The result is the same.

    >>> list(primes(12, n=1848))
    [2, 3, 4, 6, 8, 9]
    """
    return chain.from_iterable(batches(checked_job(max_a, n, c, threads)))


def count_primes(
    max_a: int = EULER_BOUND, n: int = EULER_N, c: int = 1, *, threads: int | None = None
) -> int:
    """Count the a that :func:`primes` gives, without listing them.

    >>> count_primes(1000), count_primes(100, 1848, 197)
    (366, 49)
    """
    return count(checked_job(max_a, n, c, threads))
