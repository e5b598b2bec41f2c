# Each target sets up all that it needs, given Python 3.11 or later.
# Programs run as python -m, because the scripts in .venv keep the path at which it was made.
PYTHON ?= python3
SCRIPTS := $(if $(filter Windows_NT,$(OS)),Scripts,bin)
BIN := .venv/$(SCRIPTS)

.PHONY: site serve doctest test lint bench lock

# An upgrade, or a CI cache, can leave an environment without the Python that it links to.
ifneq ($(wildcard .venv/pyvenv.cfg),)
ifneq ($(shell .venv/$(SCRIPTS)/python -c "print('runs')" 2>/dev/null),runs)
$(error The Python that made .venv has been moved or removed; delete .venv and run make again)
endif
endif

# Some workspaces tell pip to install elsewhere than in the environment.
export PIP_USER := false
unexport PIP_PREFIX PIP_ROOT PIP_TARGET

# The shell, not make, expands these, so a file's name may hold spaces or quotes.
export TRANSLATION BASE_URL REPOSITORY PYODIDE PORT
OPTIONS = $${TRANSLATION:+"--translation=$$TRANSLATION"} $${BASE_URL:+"--base-url=$$BASE_URL"} \
	$${REPOSITORY:+"--repository=$$REPOSITORY"} $${PYODIDE:+"--pyodide=$$PYODIDE"} $(FORMATS:%=--format=%)

# With exec, a signal that make passes on reaches Python, and not just the shell.
site: .venv/site-ready
	exec $(BIN)/python -m euler718 build build $(OPTIONS) $(if $(filter-out 0,$(LIVE)),--live)

serve: .venv/site-ready
	exec $(BIN)/python -m euler718.site.live.serve "$${PORT:-8718}" $(OPTIONS)

# Sphinx fails in a locale that is not installed. The README is not one of its pages.
doctest: .venv/site-ready
	LC_ALL=C $(BIN)/python -m sphinx -q -j auto -b doctest -c conf docs build
	$(BIN)/python -m doctest README.md
	@echo "Every example is true."

test: .venv/dev-ready
	$(BIN)/python -m pytest $(PYTEST_FLAGS)

lint: .venv/dev-ready
	$(BIN)/python -m ruff check .
	$(BIN)/python -m ruff format --check .
	$(BIN)/python -m mypy
	$(BIN)/python -m mypy .github/unpack_translation.py conf/hatch_build.py

# The peers get their own environment, because SymPy uses them if it finds them.
bench: .venv/site-ready .venv-bench/ready
	.venv-bench/bin/python tests/benchmarks/sieve_speed.py
	.venv-bench/bin/python tests/benchmarks/build_speed.py $(BIN)/python
	$(BIN)/python -m euler718 build build/bench --live
	.venv-bench/bin/python tests/benchmarks/live_speed.py build/bench/html

# pip writes the checkout's full path into a .pth file. A relative path stays true when the
# checkout is copied or moved, and Python can read it in any locale.
MAKE_PATH_RELATIVE = import os, pathlib; pth = next(pathlib.Path("$(@D)").rglob("*euler718.pth")); \
	pth.write_text(os.path.relpath(".", pth.parent.resolve()))

define install
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=...")'
	test -x $(@D)/$(SCRIPTS)/pip || $(PYTHON) -m venv $(@D)
	$(@D)/$(SCRIPTS)/python -m pip install --quiet $(1:%=-r conf/%)
	$(@D)/$(SCRIPTS)/python -m pip install --quiet --no-deps --editable .
	@$(PYTHON) -c '$(MAKE_PATH_RELATIVE)'
	touch $@
endef

.venv/site-ready: Makefile pyproject.toml conf/requirements.txt
	$(call install,requirements.txt)

.venv/dev-ready: .venv/site-ready conf/requirements-dev.txt
	$(BIN)/python -m pip install --quiet -r conf/requirements-dev.txt
	touch $@

.venv-bench/ready: Makefile pyproject.toml conf/requirements.txt conf/requirements-bench.txt
	$(call install,requirements.txt requirements-bench.txt)

# Needs uv, which records no download address and no local path.
# The pins fork by Python and platform, and each pair that the README admits must have wheels.
COMPILE := uv pip compile --quiet --no-header --no-annotate
UNIVERSAL := $(COMPILE) --universal --python-version 3.11
PLATFORMS := x86_64-manylinux_2_28 aarch64-manylinux_2_28 aarch64-apple-darwin x86_64-pc-windows-msvc
TARGETS := $(foreach v,11 12 13 14 15,$(PLATFORMS:%=3.$v/%)) $(foreach v,11 12 13,3.$v/x86_64-apple-darwin)
lock:
	$(UNIVERSAL) pyproject.toml -o conf/requirements.txt
	$(UNIVERSAL) --group dev -c conf/requirements.txt -o conf/requirements-dev.txt
	$(UNIVERSAL) --group bench -c conf/requirements.txt -o conf/requirements-bench.txt
	@for target in $(TARGETS); do echo "Wheels for $$target"; \
	  MACOSX_DEPLOYMENT_TARGET=14.0 $(COMPILE) --only-binary :all: --python-version $${target%/*} \
	    --python-platform $${target#*/} conf/requirements.txt >/dev/null || exit 1; done
