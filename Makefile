PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
FOLDERS := problems derive reference solvers verify cli
# Tests of one file share cached derivations, so each file stays in one process.
PYTEST := OMP_NUM_THREADS=1 $(BIN)/pytest -n auto --dist loadfile -q

.PHONY: verify test test-deep lint bench errata faults wheel-check

verify: $(VENV)/.installed
	$(BIN)/elastoproof verify --report report.html

# A test that hangs fails with its stack.
test: $(VENV)/.installed
	$(PYTEST) -o faulthandler_timeout=300 -o faulthandler_exit_on_timeout=true --max-worker-restart=0

test-deep: $(VENV)/.installed
	HYPOTHESIS_PROFILE=deep $(PYTEST)

# mypy cannot follow an editable install, so it reads the checkout through a link.
lint: $(VENV)/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	mkdir -p $(VENV)/mypy && ln -sfn "$(CURDIR)" $(VENV)/mypy/elastoproof
	MYPYPATH=$(VENV)/mypy $(BIN)/mypy $(addprefix -p elastoproof.,$(FOLDERS))

bench: $(VENV)/.peers
	OMP_NUM_THREADS=1 $(BIN)/python benchmarks/run.py $(ONLY)

errata: $(VENV)/.installed
	$(BIN)/elastoproof verify --format markdown > docs/errata.new && mv docs/errata.new docs/errata.md

faults: $(VENV)/.installed
	OMP_NUM_THREADS=1 $(BIN)/python tools/plant_faults.py

wheel-check:
	PYTHON=$(PYTHON) bash tools/check_install.sh wheel

$(VENV)/.installed: pyproject.toml
	test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable ".[test,lint]"
	touch $@

$(VENV)/.peers: $(VENV)/.installed
	$(BIN)/pip install --quiet --editable ".[bench]"
	touch $@
