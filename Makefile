# Every target makes the virtual environment that it needs.
PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
# Ninja cannot share the job server of older versions of make.
unexport MAKEFLAGS
export PATH := $(BIN):$(PATH)

PACKAGE_SOURCES := pyproject.toml CMakeLists.txt $(shell find src cpp -type f \( -name '*.py' -o -name '*.[ch]pp' \))
CPP_SOURCES := $(shell find cpp -name '*.[ch]pp')
INSTALL := $(BIN)/pip install --quiet --disable-pip-version-check

.PHONY: demo dev test test-wheel test-slow test-oldest test-core lint lint-python lint-cpp format benchmark clean

demo: $(VENV)/.package
	$(BIN)/equicode sift examples/ternary_self_dual_12.txt

# Builds the core beside the Python sources, a file at a time, for runs with PYTHONPATH=src.
dev: $(VENV)/.lint
	test -f build/dev/build.ninja || $(BIN)/cmake -S . -B build/dev -G Ninja -DCMAKE_BUILD_TYPE=Release \
		-DCMAKE_UNITY_BUILD=OFF -DPython_EXECUTABLE=$(BIN)/python
	MAKEFLAGS= $(BIN)/cmake --build build/dev
	$(BIN)/cmake --install build/dev --prefix src > /dev/null

test: $(VENV)/.package $(VENV)/.test
	$(BIN)/pytest -n auto --maxprocesses 4

test-slow: $(VENV)/.package $(VENV)/.test
	$(BIN)/pytest -n auto --maxprocesses 4 -m slow

# Builds and tests with the least version that pyproject.toml allows of everything. Some of those have wheels
# only for the oldest Python that it allows.
OLDEST := $(abspath build/oldest)
test-oldest:
	$(PYTHON) -m venv --clear $(OLDEST)
	$(OLDEST)/bin/python -c "import tomllib; file = tomllib.load(open('pyproject.toml', 'rb')); \
		project = file['project']; extras = project['optional-dependencies']; del extras['all'], extras['lint']; \
		print(*file['build-system']['requires'], *project['dependencies'], *sum(extras.values(), []), sep='\n')" \
		| sed 's/>=/==/' > $(OLDEST)/requirements.txt
	sed -n 's/^cmake_minimum_required(VERSION \(.*\))/cmake==\1.*/p' CMakeLists.txt >> $(OLDEST)/requirements.txt
	$(OLDEST)/bin/pip install --quiet --only-binary :all: ninja -r $(OLDEST)/requirements.txt
	PATH="$(OLDEST)/bin:$$PATH" $(OLDEST)/bin/pip install --quiet --no-build-isolation --no-deps .
	$(OLDEST)/bin/pytest $(or $(TESTS),-n auto --maxprocesses 4)

# Far from the sources, only what the wheel holds can be found.
test-wheel: $(VENV)/.package
	folder=$$(mktemp -d) && trap 'rm -r "$$folder"' EXIT && cp examples/ternary_self_dual_12.txt "$$folder" \
		&& cd "$$folder" && unset PYTHONPATH \
		&& test "$$($(BIN)/equicode sift ternary_self_dual_12.txt --count)" = "40 codes, 3 classes" \
		&& $(BIN)/python -c "import importlib.resources as r; \
			assert all((r.files('equicode') / name).is_file() for name in ('py.typed', '_core.pyi'))"

# The core alone, under AddressSanitizer and UndefinedBehaviorSanitizer. Needs doctest.
test-core: $(VENV)/.lint
	$(BIN)/cmake -S . -B build/core -G Ninja -DCMAKE_CXX_FLAGS="-Og -g1" \
		-DEQUICODE_PYTHON=OFF -DEQUICODE_TESTS=ON -DEQUICODE_SANITIZE=ON
	MAKEFLAGS= $(BIN)/cmake --build build/core
	build/core/core_tests

lint: lint-python lint-cpp

lint-python: $(VENV)/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	PYTHONPATH=src $(BIN)/lint-imports --no-cache

# clang-tidy reads the same few large units that are compiled.
lint-cpp: $(VENV)/.lint
	@$(BIN)/clang-format --dry-run --Werror $(CPP_SOURCES)
	$(BIN)/cmake -S . -B build/tidy -G Ninja -DCMAKE_EXPORT_COMPILE_COMMANDS=ON -DEQUICODE_TESTS=ON \
		-DPython_EXECUTABLE=$(BIN)/python
	sed -n 's/^ *"file": "\(.*\)",*$$/\1/p' build/tidy/compile_commands.json | grep -v /nanobind/ \
		| tr '\n' '\0' | xargs -0 -n 1 -P 2 $(BIN)/clang-tidy --quiet --config-file=.clang-tidy -p build/tidy

format: $(VENV)/.lint
	$(BIN)/ruff format .
	$(BIN)/clang-format -i $(CPP_SOURCES)

benchmark: $(VENV)/.package
	status=0; for name in sift printing classify hard zoo kinds large_jobs; do $(BIN)/python benchmarks/$$name.py || status=1; done; exit $$status

clean:
	rm -rf $(VENV) build

$(VENV)/pyvenv.cfg:
	$(PYTHON) -m venv $(VENV)

# `build` makes the sdist and then the wheel from that, so a file that a release would lack is missed here.
$(VENV)/.package: $(VENV)/pyvenv.cfg $(PACKAGE_SOURCES)
	$(INSTALL) build
	rm -rf $(VENV)/dist
	$(BIN)/python -m build --outdir $(VENV)/dist . > $@.log 2>&1 || { cat $@.log; exit 1; }
	$(INSTALL) --force-reinstall --no-deps $(VENV)/dist/*.whl
	$(INSTALL) $(VENV)/dist/*.whl
	touch $@

# The requirements of an extra, without building the package again.
$(VENV)/.test $(VENV)/.lint: $(VENV)/.%: $(VENV)/pyvenv.cfg pyproject.toml
	$(BIN)/python -c "import tomllib; project = tomllib.load(open('pyproject.toml', 'rb'))['project']; \
		print(*project['dependencies'], *project['optional-dependencies']['$*'], sep='\n')" > $@.txt
	$(INSTALL) -r $@.txt
	touch $@
