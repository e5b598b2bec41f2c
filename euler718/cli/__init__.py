"""The ``euler718`` command: its entry point, and the exit status of each kind of error."""

import sys
from typing import NoReturn

from ..errors import BadInput, BuildFailed, NoSieve
from . import interrupts, pipes


def fail(message: str, status: int) -> NoReturn:
    with pipes.may_close(sys.stderr):
        print(f"euler718: {message}", file=sys.stderr, flush=True)
    sys.exit(status)


def run_command() -> None:
    """Run a command. Click's own ``main`` would fail a listing whose reader has left."""
    import click  # a light install may lack it, which main reports

    from .commands import cli

    try:
        with cli.make_context("euler718", sys.argv[1:]) as context:
            cli.invoke(context)
    except click.exceptions.Exit as done:
        sys.exit(done.exit_code)
    except click.ClickException as error:
        fail(" ".join(error.format_message().split()), 2)


def main() -> None:
    pipes.open_missing_streams()
    interrupts.exit_at_once()
    try:
        run_command()
    except BadInput as error:
        fail(str(error), 2)
    except (BuildFailed, NoSieve) as error:
        fail(str(error), 1)
    except ModuleNotFoundError as error:
        fail(
            f"this command needs the module {error.name}, which is not installed; "
            "to get every library, install the package without --no-deps",
            1,
        )
    except MemoryError as error:  # NumPy's own kind has a message that is no help here
        is_ours = type(error) is MemoryError and error.args
        fail(str(error) if is_ours else "too little memory", 1)
    except KeyboardInterrupt:
        sys.exit(interrupts.STATUS)
    except OSError as error:
        pipes.discard(sys.stdout)
        if not isinstance(error, BrokenPipeError):
            fail(str(error), 1)
