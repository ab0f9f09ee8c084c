PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
FOLDERS := problems derive reference solvers verify cli

.PHONY: verify test test-deep lint

verify: $(VENV)/.installed
	$(BIN)/elastoproof verify

test: $(VENV)/.installed
	$(BIN)/pytest -n auto -q

test-deep: $(VENV)/.installed
	HYPOTHESIS_PROFILE=deep $(BIN)/pytest -n auto -q

# mypy cannot follow an editable install, so it reads the checkout through a link.
lint: $(VENV)/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	mkdir -p $(VENV)/mypy && ln -sfn "$(CURDIR)" $(VENV)/mypy/elastoproof
	MYPYPATH=$(VENV)/mypy $(BIN)/mypy $(addprefix -p elastoproof.,$(FOLDERS))

$(VENV)/.installed: pyproject.toml
	test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable ".[test,lint]"
	touch $@
