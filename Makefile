# Each target first installs what a fresh Debian machine lacks, and says so.
PROGRAM := build/release/popmatch
PYTHON := build/venv/bin/python
CXX_FILES = $(shell find bench examples include packaging src tests -name '*.h' -o -name '*.cpp')
FUZZ_SECONDS ?= 180
# One name for the compiler in every build, so that ccache serves the wheel from the program's objects.
ifeq ($(origin CXX),default)
export CXX := c++
endif

.PHONY: all demo page test test-slow test-portable sanitize lint format bench fuzz python wheel wheels deb clean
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

# The Python package, in build/venv. Unlike a wheel, it uses this machine's libraries.
python: all
	@scripts/ensure python
	$(PYTHON) -m pip install --quiet --force-reinstall --no-build-isolation --no-deps .

test: python
	@scripts/ensure test
	cmake --preset release -DPOPMATCH_TESTS=ON --log-level=WARNING >/dev/null
	cmake --build --preset release
	POPMATCH_TEST_SCALE=0.05 ctest --preset release --parallel 2
	$(PYTHON) -m pytest --numprocesses 2 tests/program tests/docs tests/python --ignore tests/python/test_peers.py

# What `make test` leaves out: the long draws, the page in its browsers, the packages and the peers.
test-slow: python wheels page
	@scripts/ensure test dev git deb chromium browsers
	cmake --preset release -DPOPMATCH_TESTS=ON --log-level=WARNING >/dev/null
	cmake --build --preset release
	ctest --preset release --parallel 2
	$(PYTHON) -m pytest --numprocesses 2 --dist loadgroup tests/browser tests/packages tests/builds tests/python/test_peers.py

# Two unoptimised builds: with Clang and libc++, and with the newest compiler and libraries of conda-forge.
test-portable:
	@scripts/ensure build libcxx git python
	cmake --preset libcxx --log-level=WARNING >/dev/null
	cmake --build --preset libcxx
	POPMATCH_PROGRAM=build/libcxx/popmatch $(PYTHON) -m pytest --numprocesses 2 --unoptimised --without-cbc \
	  tests/program tests/builds/without_cbc.py
	$(PYTHON) -m pytest tests/builds/with_conda.py

sanitize: export LSAN_OPTIONS := suppressions=$(CURDIR)/tests/known_leaks.txt:print_suppressions=0
sanitize:
	@scripts/ensure build test clang python
	cmake --preset sanitize
	cmake --build --preset sanitize
	POPMATCH_TEST_SCALE=0.1 ctest --preset sanitize --parallel 2
	POPMATCH_PROGRAM=build/sanitize/popmatch $(PYTHON) -m pytest --numprocesses 2 tests/program -m 'not capped'

lint:
	@scripts/ensure build test clang bench page dev
	clang-format --dry-run --Werror $(CXX_FILES)
	$(PYTHON) -m ruff check
	$(PYTHON) -m ruff format --check
	$(PYTHON) -m mypy
	npm --prefix page run --silent lint
	$(PYTHON) scripts/folders.py
	$(PYTHON) scripts/tidy.py

format:
	@scripts/ensure clang page dev
	npm --prefix page run --silent format
	clang-format -i $(CXX_FILES)
	$(PYTHON) -m ruff format

# PEER=path/to/graphmatching adds that program. BENCH holds other options of bench/run.py.
bench: python page
	@scripts/ensure bench test dev chromium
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

wheels: all
	@scripts/ensure python
	$(PYTHON) scripts/wheel.py --all

deb: all
	@scripts/ensure deb
	cpack --config build/release/CPackConfig.cmake -B dist

clean:
	rm -rf build dist
