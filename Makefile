# Each target makes the virtual environment that it needs.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: build pdf site serve test test-install lint benchmark

build: .venv/installed
	$(BIN)/riordan build

pdf: .venv/installed
	$(BIN)/riordan build --pdf

site: .venv/calculator
	$(BIN)/riordan build --calculator --address '$(ADDRESS)'

serve: .venv/calculator
	$(BIN)/riordan serve --calculator

test: .venv/developing .venv/calculator
	$(BIN)/python -m compileall -q generator
	$(BIN)/pytest -n auto

test-install: .venv/developing
	$(BIN)/pytest -m install

lint: .venv/developing
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

benchmark: .venv/developing .venv/calculator
	$(BIN)/python tests/benchmarks/run.py $(ONLY)

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	$(BIN)/python -m compileall -q generator
	touch $@

.venv/developing: .venv/installed
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@

.venv/calculator: .venv/installed
	command -v npm >/dev/null || $(BIN)/pip install --quiet --editable '.[calculator]'
	touch $@
