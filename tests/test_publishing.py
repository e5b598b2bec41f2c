"""The recipes for publishing: their limits, and how one can use Bell's text."""

import base64
import gzip
import os
import re
import shlex
import sys

import pytest
import yaml

from tests.support import ROOT, run
from tests.translation_fixture import fixture_tex

JOBS = yaml.safe_load((ROOT / ".github/workflows/pages.yml").read_text())["jobs"]
MANUAL = (ROOT / "docs/reference/publishing.md").read_text("utf-8")
TEX = fixture_tex().encode()


def packed(data):
    return base64.encodebytes(gzip.compress(data, mtime=0)).decode()


def unpack(secret, folder):
    """Run the job's step as the runner would, and return how it ended and its outputs."""
    (step,) = (step for step in JOBS["publish"]["steps"] if step.get("id") == "translation")
    assert step["env"] == {"BELL_TRANSLATION": "${{ secrets.BELL_TRANSLATION }}"}
    (folder / "outputs").touch()
    env = {"BELL_TRANSLATION": secret, "RUNNER_TEMP": folder, "GITHUB_OUTPUT": folder / "outputs"}
    command = step["run"].replace(".venv/bin/python", shlex.quote(sys.executable))
    done = run("bash", "-ec", command, cwd=ROOT, env=env)
    return done, dict(line.split("=", 1) for line in (folder / "outputs").read_text().splitlines())


def test_the_secret_reaches_the_build_and_no_test(tmp_path):
    _, outputs = unpack(packed(TEX), tmp_path)
    assert outputs == {"file": str(tmp_path / "e718-bell.tex")}
    assert (tmp_path / "e718-bell.tex").read_bytes() == TEX
    (build,) = (step for step in JOBS["publish"]["steps"] if "make site" in step.get("run", ""))
    assert build["env"]["TRANSLATION"] == "${{ steps.translation.outputs.file }}"
    assert [name for name, job in JOBS.items() if "secrets" in str(job)] == ["publish"]
    assert "test" not in " ".join(step.get("run", "") for step in JOBS["publish"]["steps"]).split()


def follow_recipe(action, folder):
    """Run the manual's commands with stand-ins for gh and git, and return what those were told."""
    (recipe,) = re.findall(rf"```shell\n([^`]*gh secret {action}[^`]*)```", MANUAL)
    for program, script in {"gh": 'cat > secret; echo "$@" > arguments', "git": ""}.items():
        (folder / program).write_text(f'#!/bin/sh\necho {program} "$1"\n{script}\n')
        (folder / program).chmod(0o755)
    env = {"PATH": f"{folder}{os.pathsep}{os.environ['PATH']}"}
    return run("sh", "-c", recipe, cwd=folder, env=env, input="").stdout.splitlines()


@pytest.mark.parametrize("action", ["set", "delete"])
def test_both_recipes_end_by_pushing_a_new_commit(tmp_path, action):
    (tmp_path / "e718-bell.tex").write_bytes(TEX)
    assert follow_recipe(action, tmp_path) == ["gh secret", "git commit", "git push"]


@pytest.mark.parametrize("action", ["set", "delete"])
def test_both_recipes_name_the_repository(tmp_path, action):
    """In a checkout with two remotes, gh refuses to choose."""
    (tmp_path / "e718-bell.tex").write_bytes(TEX)
    follow_recipe(action, tmp_path)
    told = (tmp_path / "arguments").read_text().split()
    assert told == ["secret", action, "BELL_TRANSLATION", "-R", "OWNER/REPO"]


def test_the_recipe_sets_nothing_if_the_file_is_missing(tmp_path):
    assert follow_recipe("set", tmp_path) == []


def test_the_recipe_packs_the_file_even_as_arxiv_sends_it(tmp_path):
    (tmp_path / "e718-bell.tex").write_bytes(gzip.compress(TEX))
    follow_recipe("set", tmp_path)
    unpack((tmp_path / "secret").read_text(), tmp_path)
    assert (tmp_path / "e718-bell.tex").read_bytes() == TEX


def test_without_the_secret_nothing_changes(tmp_path):
    """GitHub gives an empty string for a secret that is not set."""
    done, outputs = unpack("", tmp_path)
    assert (done.returncode, outputs) == (0, {})


DAMAGED = {
    "not base64": fixture_tex(),
    "cut short": packed(TEX)[:400],
    "gzip data is missing": base64.b64encode(TEX).decode(),
    "damaged": packed(TEX)[:200] + packed(TEX)[200:].swapcase(),
    "the file is empty": packed(b""),
    "not E718": packed(TEX.replace(b"232", b"233")),
    "figures are not the paper's": packed(TEX.replace(b"265", b"264")),
}


@pytest.mark.parametrize("cause", DAMAGED)
def test_a_damaged_secret_stops_the_job_in_one_line(tmp_path, cause):
    done, outputs = unpack(DAMAGED[cause], tmp_path)
    (line,) = (done.stdout + done.stderr).splitlines()
    assert (done.returncode, outputs) == (1, {})
    assert "BELL_TRANSLATION" in line
    assert cause in line


def test_every_job_has_a_time_limit_and_leaves_the_browsers_to_the_full_check():
    assert [name for name, job in JOBS.items() if "timeout-minutes" not in job] == []
    commands = [step.get("run", "") for job in JOBS.values() for step in job["steps"]]
    testing = [command for command in commands if re.search(r"make .*\btest\b", command)]
    assert ["--ignore=tests/browser" in command for command in testing] == [True, True]


def test_each_attempt_deploys_an_artifact_of_its_own():
    *_, upload, deploy = JOBS["publish"]["steps"]
    assert upload["with"]["name"] == deploy["with"]["artifact_name"]
    assert "github.run_attempt" in upload["with"]["name"]
