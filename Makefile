# `make` runs everything. Pass Snakemake's options as in: make ARGS="breitung --config seed=1"
PYTHON ?= python3
# More jobs than cores only get in each other's way.
CORES ?= $(shell $(PYTHON) -c 'import os; print(min(8, len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()))')
ARGS ?=

BIN := .venv/bin
READY := .venv/.installed
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: all quick setup test test-oldest lint docs notebooks lab references lock

# A trial of everything, with a few replications. ARGS may hold further keys of the config.
quick: override ARGS := $(if $(filter --config,$(ARGS)),$(patsubst --config,--config scale=quick,$(ARGS)),$(ARGS) --config scale=quick)
all quick: $(READY)
	@$(BIN)/python workflow/planning/locking.py
	@$(BIN)/python workflow/planning/pairs.py
	@if [ -t 2 ]; then export PYTHONPATH="$(CURDIR)/workflow$${PYTHONPATH:+:$$PYTHONPATH}"; bar="--logger bar"; fi; \
	exec $(BIN)/snakemake $$bar --cores $(CORES) $(ARGS)

setup: $(READY)

$(READY): requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; (3, 11) <= sys.version_info[:2] <= (3, 13) or sys.exit("The locked packages need Python 3.11, 3.12 or 3.13, and this is %d.%d: try make PYTHON=python3.13" % sys.version_info[:2])'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --no-deps --no-compile --requirement requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	@# On all cores, unlike pip. Some packages hold files that are not meant to compile.
	@$(BIN)/python -W ignore -m compileall -qq -j 0 -x /tests/ .venv/lib src workflow/planning workflow/studies || true
	touch $@

PYTEST := -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile
test: $(READY)
	$(BIN)/python $(PYTEST) $(ARGS)

# The library's tests on the lowest versions that pyproject.toml allows. Needs uv.
OLDEST := .venv/oldest
# What these tests need of the `workflow` extra, with its bounds.
FROM_WORKFLOW = $(shell grep -oE '"(pyyaml|requests|urllib3)>=[^"]+"' pyproject.toml)
test-oldest:
	uv venv --quiet --clear --python $(PYTHON) $(OLDEST)
	uv pip install --quiet --python $(OLDEST) --resolution lowest-direct --editable '.[office,parquet]' $(FROM_WORKFLOW)
	uv pip freeze --quiet --python $(OLDEST) --exclude-editable > $(OLDEST)/pins.txt
	uv pip install --quiet --python $(OLDEST) --constraint $(OLDEST)/pins.txt arch hypothesis odfpy markdown-it-py polars pytest pytest-xdist rdata xarray
	NUMBA_CACHE_DIR=$(OLDEST)/kernels $(OLDEST)/bin/python $(PYTEST) $(ARGS) src/stationarity --ignore src/stationarity/replication $(addprefix tests/,analysis bootstrap cli files inference inputs likelihood models simulation statistics tables replication/sources)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakefmt --check Snakefile workflow/rules
	$(BIN)/snakemake --lint
	$(BIN)/lint-imports

docs: $(READY)
	$(BIN)/sphinx-build --quiet --fail-on-warning --conf-dir docs . site
	@echo "The manual is site/index.html"

references: $(READY)
	Rscript tests/reference/make_urca.R
	Rscript tests/reference/make_vectors_and_hegy.R
	$(BIN)/python tests/reference/make_arch.py
	$(BIN)/python tests/reference/make_maxima.py

notebooks: $(READY)
	@$(BIN)/python workflow/planning/pairs.py --create

# JupyterLab is large, so only those who ask for it install it.
.venv/.lab: requirements-lab.lock $(READY)
	$(BIN)/python -m pip install --quiet --no-deps --requirement requirements-lab.lock
	touch $@

lab: .venv/.lab notebooks
	JUPYTER_PREFER_ENV_PATH=1 $(BIN)/jupyter lab --config=workflow/jupyter_config.py $(ARGS)

LOCK := uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate
lock:
	$(LOCK) --all-extras pyproject.toml --output-file requirements.lock
	echo jupyterlab | $(LOCK) --constraint requirements.lock - --output-file requirements-lab.lock
