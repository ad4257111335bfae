PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALLED := $(VENV)/.installed
PYTEST := $(BIN)/pytest -n auto --dist worksteal
TYPED := build/typed/mpcheck
FOLDERS := reference invariants fuzz proofs_checks

.PHONY: verify test mutants recheck test-all coverage lint types imports check docs benchmark bytecode typed-tree clean

verify: bytecode
	$(BIN)/mpcheck verify

test: bytecode
	$(PYTEST) -m "not sweep and not mutant and not recheck"

mutants: bytecode
	$(PYTEST) -m mutant

recheck: bytecode
	$(PYTEST) -m recheck tests/front_door/test_smtlib.py

test-all: bytecode
	$(PYTEST)

coverage: bytecode
	$(PYTEST) --cov

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .

types: $(INSTALLED) typed-tree
	$(BIN)/mypy -p mpcheck
	MYPYPATH=benchmarks:examples $(BIN)/mypy benchmarks examples

imports: $(INSTALLED) typed-tree
	cd build/typed && $(abspath $(BIN))/lint-imports --no-cache ../../pyproject.toml

check: lint types imports

docs: $(INSTALLED)
	$(BIN)/python -m mpcheck.report.catalogue >docs/claims.md
	$(BIN)/python -m mpcheck.report.errata_note >docs/errata.md

# A missed target fails the whole, but only after every benchmark has run.
benchmark: bytecode
	@status=0; for name in run speed oracle hunts run_figure; do \
		echo "benchmarks/$$name.py"; $(BIN)/python benchmarks/$$name.py || status=1; \
	done; exit $$status

# Where Python may not save bytecode, each process that a test starts would compile mpcheck again.
bytecode: $(INSTALLED)
	@$(BIN)/python -m compileall -q src $(FOLDERS)

# mypy and import-linter do not read the package map of pyproject.toml, so they get the
# installed layout as a tree of links.
typed-tree:
	@rm -rf $(TYPED) && mkdir -p $(TYPED)
	@for path in $(filter-out %/__pycache__,$(wildcard src/mpcheck/*)) $(FOLDERS); do \
		ln -s ../../../$$path $(TYPED)/; done

$(INSTALLED): pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@

clean:
	rm -rf $(VENV) build dist
