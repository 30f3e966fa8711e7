"""One unoptimised build with conda-forge's newest compiler, libraries and Python. `make test-portable` names this file.

pip makes it from a git URL, and it serves every check that needs no particular build.
"""

import os
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
from helpers import ROOT, sh
from installed import assert_python_package_works, git_url_of_a_copy, new_environment

CONDA = ROOT / "scripts/conda"
PREFIX = ROOT / "build/conda/newest"
# Each object also carries its types, for the one-definition check. The links themselves ignore those, to save time.
CMAKE_DEFINES = {
    "CMAKE_CXX_FLAGS_RELEASE": "-O0 -flto -ffat-lto-objects",
    "CMAKE_EXE_LINKER_FLAGS": "-fno-lto",
    "CMAKE_MODULE_LINKER_FLAGS": "-fno-lto",
}


class Build(NamedTuple):
    scripts: Path
    folder: Path


def in_conda(*command, **more):
    return sh(CONDA, "run", "--prefix", PREFIX, *command, **more)


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    if not (PREFIX / "bin/pip").exists():
        sh(CONDA, "env", "create", "--quiet", "--yes", "--prefix", PREFIX, "--file", ROOT / "environment.yml")
    scratch = tmp_path_factory.mktemp("conda")
    scripts = new_environment(PREFIX / "bin/python", scratch)
    settings = [f"cmake.define.{name}={value}" for name, value in CMAKE_DEFINES.items()]
    settings += ["build.targets=_core", "build.targets=popmatch_program", "build.tool-args=-k0"]
    # pip leaves its clone, and the build in it, in TMPDIR.
    install = [scripts / "pip", "install", "--no-clean", *(f"--config-settings={each}" for each in settings)]
    environment = os.environ | {"TMPDIR": str(scratch), "CXX": "c++"}
    in_conda(*install, git_url_of_a_copy(scratch / "source"), env=environment, cwd=scratch)
    (folder,) = scratch.glob("pip-req-build-*/build/wheel-*")
    return Build(scripts, folder)


def test_pip_installs_from_a_git_url(build, tmp_path):
    assert_python_package_works(build.scripts, tmp_path)


def test_the_libraries_are_the_environments(build):
    links = sh("ldd", build.folder / "popmatch").stdout.splitlines()
    for library in ("libstdc++", "libCbc", "libfmt", "libsimdjson", "libexpat", "libzip", "libutf8proc"):
        assert any(library in link and str(PREFIX) in link for link in links), library


def test_no_name_has_two_definitions(build, tmp_path):
    objects = list(build.folder.glob("src/**/unity_*.o"))
    assert len(objects) > 10
    # A partial link compares the definitions, and stops before the slow making of code.
    in_conda("c++", "-flto", "-r", "-Werror=odr", "-Werror=lto-type-mismatch", *objects, "-o", tmp_path / "all.o")


def test_the_program_passes_its_tests(build):
    environment = os.environ | {"POPMATCH_PROGRAM": str(build.folder / "popmatch")}
    tests = ["--quiet", "--numprocesses", 2, "--unoptimised", "tests/program"]
    sh(sys.executable, "-m", "pytest", *tests, cwd=ROOT, env=environment)
