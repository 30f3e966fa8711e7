# Each target first installs what a fresh Debian machine lacks, and says so.
PROGRAM := build/release/popmatch
PYTHON := build/venv/bin/python
CXX_FILES = $(shell find bench examples include src tests -name '*.h' -o -name '*.cpp')
FUZZ_SECONDS ?= 180
# One name for the compiler in every build, so that ccache serves the wheel from the program's objects.
ifeq ($(origin CXX),default)
export CXX := c++
endif

.PHONY: all demo page test sanitize lint format bench fuzz wheel deb clean
.NOTPARALLEL:

all:
	@scripts/ensure build
	@cmake --preset release --log-level=WARNING >/dev/null
	cmake --build --preset release --target popmatch_program

demo: all
	$(PROGRAM) allocate --agents examples/students.csv --jobs examples/projects.csv
	$(PROGRAM) solve examples/paper.json --rule fully-popular

page:
	@scripts/ensure page
	scripts/page

test: wheel page
	@scripts/ensure test browsers
	cmake --preset release -DPOPMATCH_TESTS=ON
	cmake --build --preset release
	ctest --preset release --parallel 2
	$(PYTHON) -m pytest --numprocesses 2

sanitize: export LSAN_OPTIONS := suppressions=$(CURDIR)/tests/known_leaks.txt:print_suppressions=0
sanitize:
	@scripts/ensure build test clang python
	cmake --preset sanitize
	cmake --build --preset sanitize
	POPMATCH_TEST_SCALE=0.1 ctest --preset sanitize --parallel 2
	POPMATCH_PROGRAM=build/sanitize/popmatch $(PYTHON) -m pytest --numprocesses 2 tests/program -m 'not capped'

lint:
	@scripts/ensure build test clang bench page python
	clang-format --dry-run --Werror $(CXX_FILES)
	$(PYTHON) -m ruff check
	$(PYTHON) -m ruff format --check
	$(PYTHON) -m mypy
	npm --prefix page run --silent lint
	$(PYTHON) scripts/folders.py
	$(PYTHON) scripts/tidy.py
	@# One unoptimised build serves twice: its link checks the one-definition rule, and it has no CBC.
	cmake --preset lint --log-level=WARNING
	cmake --build --preset lint
	POPMATCH_PROGRAM=build/lint/popmatch $(PYTHON) -m pytest tests/builds/without_cbc.py

format:
	@scripts/ensure clang page python
	npm --prefix page run --silent format
	clang-format -i $(CXX_FILES)
	$(PYTHON) -m ruff format

# PEER=path/to/graphmatching adds that program. BENCH holds other options of bench/run.py.
bench: wheel page
	@scripts/ensure bench test
	cmake --preset release -DPOPMATCH_BENCHMARKS=ON
	cmake --build --preset release --target popmatch_bench
	$(PYTHON) bench/run.py $(if $(PEER),--peer $(PEER)) $(BENCH)

fuzz:
	@scripts/ensure build clang
	cmake --preset fuzz
	cmake --build --preset fuzz
	scripts/fuzz $(FUZZ_SECONDS)

wheel: all
	@scripts/ensure python
	$(PYTHON) scripts/wheel.py
	$(PYTHON) -m pip install --quiet --force-reinstall --no-deps dist/popmatch-*.whl

deb: all
	@scripts/ensure deb
	cpack --config build/release/CPackConfig.cmake -B dist

clean:
	rm -rf build dist
