"""The commands. Each imports what it needs, so that ``--help`` is quick."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import Any, TypeVar

import click

from ..arithmetic import limits
from ..arithmetic.limits import EULER_BOUND, EULER_N
from ..arithmetic.progress import Progress
from ..errors import BadInput, BuildFailed
from ..spelling import SPELLINGS
from ..version import __version__
from . import pipes
from .arguments import Format, Number, UserPath

TABLE_FORMATS = ("text", "csv", "json", "latex", "markdown")
Command = TypeVar("Command", bound=Callable[..., Any])
ANY_PATH = UserPath(readable=False)
TAKES_NUMBER = {"ignore_unknown_options": True}  # so that -5 is refused as a number


def format_option(*names: str) -> Callable[[Command], Command]:
    return click.option(
        "--format", "form", type=Format(names), default="text", help="[default: text]"
    )


n_option = click.option(
    "--n",
    type=Number(limits.N),
    default=EULER_N,
    show_default=True,
    help="An idoneal number. Any n to 10^6 is tested.",
)
c_option = click.option(
    "--c", type=Number(limits.C), default=1, show_default=True, help="Prime to n, and at most 10^6."
)


def emit(text: str) -> None:
    """Write UTF-8 with Unix line ends, whatever the platform and locale."""
    with pipes.writing():
        sys.stdout.buffer.write(text.encode())
        sys.stdout.buffer.flush()


@contextmanager
def progress_bar(quiet: bool) -> Iterator[Progress]:
    from tqdm import tqdm

    # tqdm's own lock is a semaphore between processes, which Ctrl-C would leak with a warning.
    tqdm.set_lock(threading.RLock())
    layout = "{percentage:3.0f}%|{bar}| {elapsed} spent, {remaining} left"
    hidden = quiet or not sys.stderr.isatty()
    with tqdm(total=1, delay=1, leave=False, bar_format=layout, disable=hidden) as bar:
        yield lambda share: bar.update(min(share, 1 - bar.n))


@click.group(invoke_without_command=True, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="euler718", message="%(prog)s %(version)s")
@click.pass_context
def cli(context: click.Context) -> None:
    """Euler's paper E718, on finding primes 232a^2+1, as an executable edition."""
    if context.invoked_subcommand is None:
        click.echo(context.get_help())


@cli.command("build")
@click.argument("folder", metavar="[DIR]", type=ANY_PATH, default="build")
@click.option(
    "--format",
    "forms",
    type=Format(["pdf", "epub", "html"]),
    multiple=True,
    default=["html"],
    help="May be repeated.  [default: html]",
)
@click.option(
    "--translation", type=ANY_PATH, metavar="FILE", help="Your copy of Bell's TeX source."
)
@click.option("--base-url", default="", metavar="URL", help="Where the site will be published.")
@click.option("--repository", default="", metavar="URL", help="Where the source is kept.")
@click.option("--live", is_flag=True, help="Let readers run and change the cells in the page.")
@click.option(
    "--pyodide", type=ANY_PATH, metavar="PATH", help="For --live: npm's pyodide, on disk."
)
@click.option("--reuse-pages", is_flag=True, hidden=True)  # internal: the preview of make serve
def build_command(
    folder: Path,
    forms: tuple[str, ...],
    translation: Path | None,
    base_url: str,
    repository: str,
    live: bool,
    pyodide: Path | None,
    reuse_pages: bool,
) -> None:
    """Build the edition in DIR/html, DIR/pdf or DIR/epub. DIR defaults to build."""
    from ..edition.translation import check, document
    from ..site import build
    from ..site.live.pyodide import runtime
    from ..site.running import processes

    processes.exit_when_signalled()  # a build has a child to stop and files to tidy
    if pyodide and not live:
        raise BadInput("--pyodide is for a build with --live")
    if live and "html" not in forms:
        raise BadInput("--live is for the site; add --format html")
    copy = document.load(translation) if translation else None
    if copy and (lines := check.mismatches(copy)):
        raise BuildFailed("the file's figures are not the paper's\n" + "\n".join(lines))
    source = copy.source if copy else b""
    try:
        python = runtime(pyodide) if live else {}
        results = build.build(folder, forms, source, base_url, repository, python, reuse_pages)
    except BrokenPipeError:
        raise BuildFailed("the build stopped, because its messages went to a closed pipe") from None
    with pipes.may_close(sys.stdout):
        for result in results:
            click.echo(click.format_filename(result))


@cli.command("table")
@click.argument("name", required=False)
@format_option(*TABLE_FORMATS, "typeset")
def table_command(name: str | None, form: str) -> None:
    """Print the table with this NAME or number, or list the tables."""
    from ..edition import tables
    from ..render import formats
    from ..render.text import plain_caption

    if name is None and form == "typeset":
        raise BadInput("--format typeset needs a table's name or number")
    if name is None:
        rows = [(t.number, t.name, plain_caption(t.caption)) for t in tables.TABLES.values()]
        emit(formats.FORMATS[form](("number", "name", "caption"), rows))
    else:
        emit(formats.export(name, form).decode())


@cli.command("resolve", context_settings=TAKES_NUMBER)
@click.argument("z", type=Number(limits.Z))
@click.option("--max-a", type=Number(limits.MAX_A), help="Leave out any larger a (1 to 10^10).")
@format_option(*TABLE_FORMATS)
def resolve_command(z: int, max_a: int | None, form: str) -> None:
    """Take Euler's step for Z (1 to 10^9)."""
    from ..arithmetic import method
    from ..edition import tables
    from ..render import formats
    from . import reports

    rows = [(f.z, f.sign, f.rs, f.r, f.s, f.a) for f in method.resolve(z, max_a)]
    emit(formats.FORMATS[form](tuple(tables.table("resolutions").columns), rows))
    if not rows and form == "text":
        with pipes.may_close(sys.stderr):
            click.echo(reports.why_none(z, max_a), err=True)


@cli.command("audit")
@click.argument("file", type=ANY_PATH, required=False)
def audit_command(file: Path | None) -> None:
    """Compare the source with the computation, and FILE with the source.

    FILE is your copy of Bell's TeX source.
    """
    from ..edition import audit
    from . import reports

    mismatches = []
    if file:
        from ..edition.translation import check, document  # these need more than a light install

        mismatches = check.mismatches(document.load(file))
    if mismatches:
        text = "".join(f"{line}\n" for line in mismatches)
        passed = False
    else:
        result = audit.audit()
        text = "The file's figures in §§1-18 match the transcription.\n" if file else ""
        text += reports.audit_text(result)
        passed = not result.problems
    with pipes.may_close(sys.stdout):  # the exit status is the verdict, whoever reads the report
        emit(text)
    if not passed:
        sys.exit(1)


@cli.command("primes", epilog=f"Write a number like {SPELLINGS}.")
@click.option(
    "--max-a",
    type=Number(limits.MAX_A),
    default=EULER_BOUND,
    show_default=True,
    help="The last a to try (1 to 10^10).",
)
@n_option
@c_option
@click.option("--count", is_flag=True, help="Print only how many there are.")
@click.option("--threads", type=Number(limits.THREADS), help="[default: the cores that it may use]")
@format_option("text", "csv", "json", "typeset")
def primes_command(max_a: int, n: int, c: int, count: bool, threads: int | None, form: str) -> None:
    """List each a for which n*a^2+c^2 is prime, with the prime."""
    from tqdm import tqdm

    from ..arithmetic import counting

    job = counting.checked_job(max_a, n, c, threads)
    with progress_bar(quiet=max_a <= counting.SMALL_JOB) as progress:
        if count:
            pieces = iter([f"{counting.count(job, progress)}\n"])
        elif form == "typeset":
            from ..render import typeset

            survivors = chain.from_iterable(counting.batches(job, progress))
            pieces = iter([typeset.primes(survivors, max_a, n, c)])
        else:
            from . import reports

            pieces = reports.prime_lines(counting.batches(job, progress), job, form)
        for piece in pieces:
            with tqdm.external_write_mode():
                emit(piece)


@cli.command("explain", context_settings=TAKES_NUMBER)
@click.argument("a", type=Number(limits.A))
@n_option
@c_option
@format_option("text", "json")
def explain_command(a: int, n: int, c: int, form: str) -> None:
    """Say why A (1 to 10^10) is kept or excluded."""
    from ..arithmetic import explanation
    from . import reports

    report = reports.explanation_json if form == "json" else reports.explanation_text
    emit(report(explanation.explain(a, n, c)))
