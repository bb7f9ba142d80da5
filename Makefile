PYTHON ?= python3
BIN := .venv/bin
BENCHMARKS := solver buyer categoriser imports wallet study rate_limit
TYPE_CHECKS := mypy-linux mypy-darwin mypy-win32
LINTERS := lint-python lint-javascript $(TYPE_CHECKS)

# The tests start Python hundreds of times. Without cached bytecode each start takes seconds.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo install test lint tools browsers mint faults bench clean
.PHONY: pytest $(LINTERS)

demo: install
	$(BIN)/louver demo

install: .venv/installed

# The linters run beside the tests. A failure of either fails the whole, once both have ended.
test: tools
	@$(MAKE) --no-print-directory --jobs 2 --keep-going pytest $(LINTERS)

# A worker for each browser, and one for the mint and the rest.
pytest:
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n 3

lint: tools
	@$(MAKE) --no-print-directory --jobs 2 $(LINTERS)

lint-python:
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/lint-imports

lint-javascript:
	npm run --silent lint

$(TYPE_CHECKS): mypy-%:
	$(BIN)/mypy --platform $* --cache-dir .mypy_cache/$*

# The full runs of kills, floods and fuzzing, of which `make test` makes short ones.
faults: tools
	LOUVER_KILLS=200 LOUVER_FUZZ_ROUNDS=1000 $(BIN)/pytest -n 2 -rP tests/faults tests/fuzz

bench: .venv/installed-for-tests
	scripts/install-into.sh .venv --editable '.[test,bench]'
	@for name in $(BENCHMARKS); do $(BIN)/python -m tests.benchmarks.$$name || exit; done

clean:
	rm -rf .venv .venv-mint node_modules scripts/api-types/node_modules

# All that the tests need. The installs mostly wait for the network, so they run side by side.
tools:
	@$(MAKE) --no-print-directory --jobs 4 .venv/installed-for-tests mint browsers node_modules

browsers:
	@scripts/install-browsers.sh

mint:
	@PYTHON=$(PYTHON) scripts/install-mint.sh

node_modules: package.json protocol/examples/package.json scripts/api-types/package.json
	@command -v npm >/dev/null || { echo "The tests need Node.js 20.19 or later, with npm." >&2; exit 1; }
	npm install --no-package-lock --no-audit --no-fund --loglevel error
	@touch $@

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"Louver needs Python 3.11 or later. Name one, as in: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	scripts/install-into.sh .venv --editable .
	@touch $@

.venv/installed-for-tests: pyproject.toml | $(BIN)/python
	scripts/install-into.sh .venv --editable '.[test]'
	@touch $@ .venv/installed
