PYTHON ?= python3
PIP = .venv/bin/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: install demo test test-install lint

install: .venv/.installed

demo: .venv/.installed
	.venv/bin/northratio demo

test: .venv/.installed-dev
	.venv/bin/python -m pytest --numprocesses 2 --dist loadfile

test-install: .venv/.installed-dev
	.venv/bin/python -m pytest -m installs

lint: .venv/.installed-dev
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy

.venv/bin/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "northratio needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml constraints.txt | .venv/bin/python
	$(PIP) --editable .
	@touch $@

.venv/.installed-dev: pyproject.toml constraints.txt | .venv/bin/python
	$(PIP) --editable '.[ocr,dask,s3,dev]'
	@touch $@ .venv/.installed
