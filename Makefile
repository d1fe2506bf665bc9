PYTHON ?= python3
NEWEST_NEO4J ?= 2026.08.1
BIN := .venv/bin

.PHONY: demo install browser check test test-newest fuzz bench bench-scale lint-python lint format

demo: install
	$(BIN)/lowtension demo $(FILES)

install: .venv/installed

# pip leaves an editable package uncompiled, and Python may be set not to keep bytecode.
.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	$(BIN)/python -m compileall -q lowtension_neo4j
	touch $@

# The checkers of the page's scripts, and axe. Where Node is missing, root gets Debian's.
node_modules/installed: package.json
	@command -v npm >/dev/null \
	    || { apt-get update -qq && apt-get install -qq --yes --no-install-recommends nodejs npm; } \
	    || { echo "The checks need Node 18 or later, with npm. Install it, and try again."; exit 1; }
	npm install --silent --no-package-lock --no-audit --no-fund --ignore-scripts
	touch $@

browser: install node_modules/installed
	$(BIN)/python tests/explore/chromium.py

# The quick lane, with no server or browser.
check: lint-python
	$(BIN)/pytest --numprocesses 2 --dist loadfile -m "not slow"

# Each worker has servers of its own.
test: lint browser
	$(BIN)/pytest --numprocesses 2 --dist loadfile

# The slower lane: everything that touches Neo4j, on the newest release under Cypher 25.
test-newest: install
	LOWTENSION_TEST_NEO4J=$(NEWEST_NEO4J) $(BIN)/pytest tests/store tests/service tests/cli tests/test_docs.py

fuzz: install
	HYPOTHESIS_PROFILE=fuzz $(BIN)/pytest --numprocesses 2 -m hypothesis

bench: install
	$(BIN)/python benchmarks/solvers.py
	$(BIN)/python benchmarks/sizes.py
	$(BIN)/python benchmarks/profiles.py
	$(BIN)/python benchmarks/experts.py
	$(BIN)/python benchmarks/convening.py
	$(BIN)/python benchmarks/calls.py
	$(BIN)/python benchmarks/institutions.py
	$(BIN)/python benchmarks/merges.py
	$(BIN)/python benchmarks/assignments.py

bench-scale: browser
	$(BIN)/python benchmarks/scale.py
	$(BIN)/python benchmarks/freshness.py
	$(BIN)/python benchmarks/loads.py
	$(BIN)/python benchmarks/abstracts.py
	$(BIN)/python benchmarks/page.py

lint-python: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

lint: lint-python node_modules/installed
	npm run --silent lint

format: install node_modules/installed
	$(BIN)/ruff check --fix .
	$(BIN)/ruff format .
	npm run --silent format
