import json
import multiprocessing
import os
import signal
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from euler718 import __version__, export
from euler718.arithmetic.limits import MAX_A
from euler718.errors import BadInput
from euler718.spelling import parse_number
from tests.oracles import by_testing
from tests.support import COMMAND, copy_folder, euler718, first, rewrite, run, slow, succeed
from tests.translation_fixture import fixture_tex


@pytest.mark.parametrize(
    "text",
    [
        "1000000",
        "1_000_000",
        "1,000,000",
        "1e6",
        "1E+6",
        "10^6",
        "10**6",
        "10⁶",
        "1 000 000",
        "1\u202f000\u202f000",
        "1'000'000",
        "1×10⁶",
    ],
)
def test_spellings_of_a_million(text):
    assert parse_number(text, MAX_A) == 10**6


@given(st.text("0123456789,_.e^*+- ²", max_size=45))
def test_any_text_is_a_number_in_range_or_is_refused(text):
    try:
        number = parse_number(text, MAX_A)
    except BadInput:
        return
    assert 1 <= number <= 10**10


@pytest.mark.parametrize(
    ("arguments", "cause"),
    first(
        6,
        [
            ("primes --c 58", "share the factor 58"),
            ("primes --threads 0", "threads must be from 1"),
            ("nonsense", "No such command"),
            ("table nonsense", "no table is named 'nonsense'"),
            ("table resolutions --format xml", "'xml' is not one of"),
            ("resolve", "Missing argument"),
            ("resolve 0", "z must be from 1 to 10^9"),
            ("resolve -5", "z must be from 1 to 10^9"),
            ("resolve 1.5", "not a whole number"),
            ("primes --max-a 1,00", "not a whole number"),
            ("primes --max-a 1e999999999999", "from 1 to 10^10"),
            ("primes --max-a 10^999999999999", "from 1 to 10^10"),
            ("primes --max-a 10000000001", "from 1 to 10^10"),
            ("primes --n 1e7", "n must be from 1 to 10^6"),
            ("primes --n 11 --format json", "11 is not idoneal"),
            ("explain 1e11", "a must be from 1 to 10^10"),
            ("explain --foo", "No such option"),
            ("audit .", "folder"),
            ("audit missing.tex", "No such file"),
            ("build file", "cannot make the folder"),
            ("build --base-url example.org", "base URL"),
            ("build --repository git@example.org:a/b", "the repository must"),
            ("build --pyodide file", "--live"),
            ("table 99", "no table is named"),
            ("table --format typeset", "needs a table's name"),
            ("resolve 3 --format typeset", "'typeset' is not one of"),
            ("primes --max-a 1e10 --format typeset", "at most 5,000 values"),
        ],
    ),
)
def test_bad_input_gets_one_line(tmp_path, arguments, cause):
    (tmp_path / "file").write_text("mine")
    done = euler718(*arguments.split(), cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert cause in done.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["file"]


def test_a_link_to_itself_gets_one_line(tmp_path):
    (tmp_path / "loop").symlink_to("loop")
    done = euler718("build", "loop", cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "symbolic links" in done.stderr


def without(module, *arguments):
    script = f"import sys; sys.modules[{module!r}] = None; from euler718.cli import main; main()"
    return run(sys.executable, "-c", script, *arguments)


@pytest.mark.parametrize(
    ("module", "arguments"),
    first(2, [("click", "table"), ("pylatexenc", "audit e.tex"), ("filelock", "build")]),
)
def test_a_library_that_a_light_install_lacks_is_named_in_one_line(module, arguments):
    done = without(module, *arguments.split())
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert f"needs the module {module}" in done.stderr


def test_the_audit_alone_needs_no_reader_of_tex():
    assert "2 differences" in without("pylatexenc", "audit").stdout


def test_help_and_version():
    assert succeed(*COMMAND, "--version") == f"euler718 {__version__}\n"
    for command in ("build", "table", "resolve", "audit", "primes", "explain"):
        assert succeed(*COMMAND, command, "--help").startswith(f"Usage: euler718 {command}")


@pytest.mark.parametrize("form", first(1, ["csv", "json", "latex"]))
def test_bytes_do_not_depend_on_the_locale(form):
    hostile = {"LC_ALL": "C", "PYTHONIOENCODING": "utf-16", "PYTHONUTF8": "0"}
    done = euler718("table", "discrepancies", "--format", form, env=hostile, encoding=None)
    assert done.stdout == export("discrepancies", form)


@pytest.mark.parametrize(("max_a", "n"), first(1, [(300, 232), (1, 5), (12_000, 1365)]))
def test_primes_in_each_format(max_a, n):
    expected = [(a, n * a * a + 1) for a in by_testing(range(1, max_a + 1), n)]
    command = [*COMMAND, "primes", "--max-a", max_a, "--n", n, "--format"]
    assert [(row["a"], row["prime"]) for row in json.loads(succeed(*command, "json"))] == expected
    cells = ["a", "prime", *(str(cell) for row in expected for cell in row)]
    assert succeed(*command, "text").split() == cells
    assert succeed(*command, "csv").replace(",", " ").split() == cells


def test_explain_as_json():
    assert json.loads(succeed(*COMMAND, "explain", 4, "--format", "json")) == {
        "n": 232,
        "a": 4,
        "value": 3713,
        "prime": False,
        "exclusions": [{"z": 1, "r": 5, "s": 3, "x": 1, "y": 59}],
        "factors": [47, 79],
    }
    case = json.loads(succeed(*COMMAND, "explain", 8, "--n", 1, "--format", "json"))
    assert [sorted(found) for found in case["exclusions"]] == [["r", "s", "x", "y"]] * 2


@pytest.mark.parametrize(
    "arguments", first(1, ["primes", "explain 1e9", "audit", "table", "resolve 9"])
)
def test_small_jobs_load_nothing_heavy(arguments):
    done = run(sys.executable, "-X", "importtime", "-m", "euler718", *arguments.split())
    loaded = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "sympy" in loaded
    assert not loaded & {"sphinx", "docutils", "numba", "matplotlib"}


@pytest.fixture
def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


def test_a_closed_pipe_is_quiet(closed_pipe):
    done = euler718("primes", capture_output=False, stdout=closed_pipe, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize(
    ("arguments", "status"), [("build", 1), ("audit wrong.tex", 1), ("table nonsense", 2)]
)
def test_a_closed_pipe_hides_no_failure(closed_pipe, tmp_path, arguments, status):
    (tmp_path / "wrong.tex").write_text(fixture_tex().replace("265", "264"), "utf-8")
    streams = {"capture_output": False, "stdout": closed_pipe, "stderr": closed_pipe}
    assert euler718(*arguments.split(), cwd=tmp_path, **streams).returncode == status


FAILING_OUTPUT = """
import errno, io, sys
from euler718.cli import main

class Output(io.FileIO):
    def write(self, data):
        sys.platform = "{}"
        raise OSError(errno.{}, "cannot write")

sys.stdout = io.TextIOWrapper(Output(1, "w", closefd=False))
main()
"""


@pytest.mark.parametrize(
    ("arguments", "platform", "error", "status"),
    first(
        2,
        [
            ("primes", "win32", "EINVAL", 0),
            ("primes", "linux", "EINVAL", 1),
            ("audit", "win32", "EINVAL", 0),
            ("primes", "win32", "ENOSPC", 1),
        ],
    ),
)
def test_only_windows_reports_a_closed_pipe_as_einval(arguments, platform, error, status):
    done = run(sys.executable, "-c", FAILING_OUTPUT.format(platform, error), arguments)
    assert (done.returncode, bool(done.stderr)) == (status, status == 1)


@pytest.mark.parametrize("closed", slow("2>&-", "<&- 2>&-"))
def test_commands_work_with_no_standard_error(project, closed):
    def status_and_output(*arguments):
        shell = ["sh", "-c", f'"$@" {closed}', "sh"]
        done = run(*shell, *COMMAND, *arguments, cwd=project.root, env=project.env)
        return done.returncode, done.stdout

    assert status_and_output("primes", "--max-a", "1e5", "--count") == (0, "23316\n")
    assert status_and_output("table", "nonsense") == (2, "")
    assert status_and_output("build") == (0, "build/html/index.html\n")
    assert "Text." in project.text("other")


def test_a_long_run_shows_progress_on_a_terminal_and_stops_on_ctrl_c():
    pty, termios = pytest.importorskip("pty"), pytest.importorskip("termios")
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    with subprocess.Popen(
        [*COMMAND, "primes", "--max-a", "1e9", "--count"],
        stdout=subprocess.PIPE,
        stderr=terminal,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(terminal)
        shown = b""
        while b"%|" not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        assert process.communicate()[0] == b""
    os.close(screen)
    assert process.returncode == 130


@pytest.mark.slow
def test_the_sieve_runs_where_nothing_can_be_cached(tmp_path):
    # A file where each folder should be stops root too, which permissions would not.
    copy_folder("euler718", tmp_path / "euler718")
    blocked = tmp_path / "euler718/arithmetic/sieve/__pycache__"
    blocked.touch()
    env = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], str(blocked))
    assert (
        succeed(*COMMAND, "primes", "--max-a", "1e5", "--count", cwd=tmp_path, env=env) == "23316\n"
    )


@pytest.mark.slow
@pytest.mark.parametrize(("ending", "kept"), [("nbi", 0), ("nbc", 100)])
def test_a_damaged_cache_is_made_again(tmp_path, ending, kept):
    command, env = (
        [*COMMAND, "primes", "--max-a", "1e5", "--count"],
        {"NUMBA_CACHE_DIR": str(tmp_path)},
    )
    succeed(*command, env=env)
    damaged = list(tmp_path.rglob(f"*.{ending}"))
    for path in damaged:
        path.write_bytes(path.read_bytes()[:kept])
    assert succeed(*command, env=env) == "23316\n"
    assert min(path.stat().st_size for path in damaged) > 100


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit")
@pytest.mark.parametrize("megabytes", [300, 1500])
def test_too_little_memory_gets_one_line(megabytes):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (megabytes * 10**6,) * 2)

    resource = pytest.importorskip("resource")
    done = euler718("primes", "--max-a", "1e10", "--count", preexec_fn=limit)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (1, "", 1)
    assert "too little memory" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "form"),
    first(
        1,
        [
            ("5 --format CSV", "csv"),
            ("Prime-Values --format tex", "latex"),
            ("prime_values --format .md", "markdown"),
        ],
    ),
)
def test_names_and_formats_as_people_type_them(arguments, form):
    assert succeed(*COMMAND, "table", *arguments.split()) == export("prime-values", form).decode()


@pytest.mark.slow
def test_another_square():
    case = json.loads(succeed(*COMMAND, "explain", 1, "--c", 35, "--format", "json"))
    assert (case["c"], case["exclusions"]) == (35, [{"r": 3, "s": 1, "x": 2, "y": 23}])
    assert "a and c share the factor 3" in succeed(*COMMAND, "explain", 3, "--c", 3)
    arguments = ["--n", 1848, "--c", 197, "--max-a", 100, "--format", "csv"]
    assert succeed(*COMMAND, "primes", *arguments) == export(9).decode()


@pytest.mark.parametrize("arguments", ["--help", "--version", "primes --max-a 1e5 --count"])
def test_what_needs_no_sympy_does_not_wait_for_it(arguments):
    done = run(sys.executable, "-X", "importtime", "-m", "euler718", *arguments.split())
    loaded = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "click" in loaded
    assert "sympy" not in loaded


@pytest.mark.parametrize("start_method", multiprocessing.get_all_start_methods())
def test_ctrl_c_is_silent_and_is_not_lost_in_a_callback(start_method):
    """Python swallows an exception in a finaliser, as it does in the callbacks of a compiler."""
    script = f"""
import multiprocessing, signal, sys
multiprocessing.set_start_method("{start_method}")
from euler718 import cli
from euler718.arithmetic import counting
class Callback:
    def __del__(self):
        signal.raise_signal(signal.SIGINT)
counting.count = lambda *_: Callback() and 0
signal.signal(signal.SIGINT, signal.default_int_handler)
cli.main()
"""
    done = run(sys.executable, "-c", script, "primes", "--count")
    assert (done.returncode, done.stdout, done.stderr) == (130, "", "")


@pytest.mark.parametrize("arguments", ["audit ~/e.tex", "build --translation=~/e.tex"])
def test_a_tilde_that_the_shell_left_is_the_home_folder(tmp_path, arguments):
    (tmp_path / "e.tex").write_text("%PDF")
    assert "this is a PDF" in euler718(*arguments.split(), env={"HOME": str(tmp_path)}).stderr


@pytest.mark.slow
def test_the_compiled_sieve_follows_an_edit_that_keeps_the_date(project):
    def count():
        command = [*COMMAND, "primes", "--max-a", "1e5", "--count"]
        return succeed(*command, cwd=project.root, env=project.env)

    assert count() == "23316\n"
    kernels = project.root / "euler718/arithmetic/sieve/kernels.py"
    rewrite(kernels, "return (a + f if n", "return (a + 0 if n")  # a helper; 233 now strikes itself
    for bytecode in kernels.parent.rglob("*.pyc"):
        bytecode.unlink()
    assert int(count()) < 23316
