# Needs only Python 3.11 or later and make: each target installs what it uses into $(VENV).
PYTHON ?= python3
VENV ?= .venv
# Passed on, as in: make demo ARGS="--port 8080"; make test ARGS="tests/api -x"
ARGS ?=

BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --no-compile --constraint constraints.txt
DEPENDENCIES := pyproject.toml constraints.txt

# Modules are compiled when first used, which shortens the installation. That needs the cache.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint install

demo: $(VENV)/.has-heatgrade
	@$(BIN)/heatgrade demo $(ARGS)

test: $(VENV)/.has-tools
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile $(ARGS)

lint: $(VENV)/.has-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

install: $(VENV)/.has-tools

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("heatgrade needs Python 3.11 or later. Name one: make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.has-heatgrade: $(DEPENDENCIES) | $(BIN)/pip
	@echo "Installing heatgrade into $(VENV) ..." >&2
	@$(INSTALL) --editable .
	@touch $@

$(VENV)/.has-tools: $(DEPENDENCIES) | $(BIN)/pip
	@echo "Installing heatgrade and its test tools into $(VENV) ..." >&2
	@$(INSTALL) --editable '.[test,lint]'
	@touch $@ $(VENV)/.has-heatgrade
