PYTHON ?= python3
BIN := .venv/bin
WNPIVOT := $(BIN)/wnpivot
DICTD ?= /usr/share/dictd

WNPIVOT_DATA ?= $(abspath $(wildcard ../shared/data))
export WNPIVOT_DATA

.PHONY: setup run test lint models best bench figures

setup: .venv/.installed

.venv/.installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@

run: setup
	@PATH="$(abspath $(BIN)):$$PATH" sh tools/demo.sh

# The tests run side by side, so each keeps to one thread.
test: setup
	OMP_NUM_THREADS=1 $(BIN)/pytest --numprocesses auto --dist loadfile

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/vulture

models: setup
	$(WNPIVOT) train --model table -o models/table.json
	$(WNPIVOT) train --model learned -o models/learned.json
	$(BIN)/python -m tools.train_rankers

bench: setup
	$(BIN)/python -m benchmarks.speed
