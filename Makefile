PYTHON ?= python3
BIN := .venv/bin
PYTEST := $(BIN)/python -m pytest -n auto --dist loadgroup --no-loadscope-reorder

.PHONY: site test quick compiled lint reference bench mutate

site: .venv/installed
	$(BIN)/exposite build

test: compiled
	$(PYTEST)

# The tests that build no site.
quick: compiled
	$(PYTEST) --quick -rfE

# Without bytecode, every process that a test starts would compile the package again, and pytest every test.
unexport PYTHONDONTWRITEBYTECODE
compiled: .venv/installed
	$(BIN)/python -m compileall -q generator

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The tables of the manual that follow from the code.
reference: .venv/installed
	$(BIN)/python -m tools.reference

bench: compiled
	$(BIN)/python -m bench

# Takes about an hour, and is not part of CI. For one folder: make mutate ARGS=rules/eu
mutate: compiled .venv/mutation-installed
	$(BIN)/python -m tests.mutation $(ARGS)

.venv/mutation-installed: .venv/installed tests/mutation/requirements.txt
	$(BIN)/python -m pip install --quiet --constraint requirements.txt --requirement tests/mutation/requirements.txt
	touch $@

.venv/installed: pyproject.toml requirements.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --requirement requirements.txt
	$(BIN)/python -m pip install --quiet --no-deps --editable .
	touch $@
