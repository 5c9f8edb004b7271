# Each target makes the virtual environment that it needs.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: build pdf serve test test-install lint benchmark

build: .venv/installed
	$(BIN)/riordan build

pdf: .venv/installed
	$(BIN)/riordan build --pdf

serve: .venv/installed
	$(BIN)/riordan serve

test: .venv/developing
	$(BIN)/python -m compileall -q generator
	$(BIN)/pytest -n auto

test-install: .venv/developing
	$(BIN)/pytest -m install

lint: .venv/developing
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

benchmark: .venv/installed
	$(BIN)/python tests/benchmarks/run.py $(ONLY)

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	$(BIN)/python -m compileall -q generator
	touch $@

.venv/developing: .venv/installed
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@
