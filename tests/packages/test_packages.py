"""Each package is installed outside the checkout, and runs the main job there."""

import os
import platform
import sys
import zipfile

import pytest
from helpers import PAPER, ROOT, sh
from installed import HEADLINE, assert_program_works, assert_python_package_works, git_url_of_a_copy, new_environment
from manual import block_titled

# All else that the extension loads must come with the wheel.
SYSTEM_LIBRARIES = {"linux-vdso", "libc", "libm", "libpthread", "libgcc_s", "libstdc++", "libz"}


@pytest.mark.parametrize(
    ("python", "tag"),
    [("3.10", "cp310-cp310"), ("3.11", "cp311-cp311"), ("3.12", "cp312-abi3"), ("newest", "cp312-abi3")],
)
def test_a_wheel_runs_in_a_clean_environment_with_its_own_libraries(python, tag, tmp_path):
    (wheel,) = ROOT.glob(f"dist/popmatch-*-{tag}-manylinux*.whl")
    if platform.libc_ver() == ("glibc", "2.36"):
        assert "manylinux_2_34" in wheel.name
    scripts = new_environment(sh(ROOT / "scripts/conda_python", python).stdout.strip(), tmp_path)
    sh(scripts / "pip", "install", "--no-index", wheel)
    assert_python_package_works(scripts, tmp_path)
    extension = next(tmp_path.glob("venv/lib/*/site-packages/popmatch/_core*.so"))
    links = [link.strip() for link in sh("ldd", extension).stdout.splitlines()]
    outside = {link.split(".so")[0] for link in links if "popmatch.libs" not in link and "ld-linux" not in link}
    assert outside <= SYSTEM_LIBRARIES
    assert "XML_" not in sh("nm", "--dynamic", extension).stdout
    with zipfile.ZipFile(wheel) as archive:
        licences = " ".join(name for name in archive.namelist() if "/licenses/bundled/" in name)
        stated = "".join(
            archive.read(name).decode() for name in archive.namelist() if name.endswith(("METADATA", "README.txt"))
        )
    for words in ("EPL-1.0", "LGPL-2.1", "source package coinor-cbc, version", "source package expat, version"):
        assert words in stated
    for library in ("libcbc", "libexpat", "libsimdjson", "libzip", "libxlsxwriter", "libutf8proc"):
        assert library in licences


def test_pip_names_a_missing_library_for_each_system(tmp_path):
    """tests/builds/with_conda.py takes the same way to its end."""
    scripts = new_environment(sys.executable, tmp_path)
    hidden = os.environ | {"CMAKE_ARGS": "-DCMAKE_DISABLE_FIND_PACKAGE_simdjson=ON"}
    said = sh(scripts / "pip", "install", git_url_of_a_copy(tmp_path / "source"), env=hidden, status=1).stderr
    for command in ("sudo apt-get install libsimdjson-dev", "brew install simdjson", "-c conda-forge simdjson"):
        assert command in said


def build_consumer(folder, lists, source, *options):
    (folder / "CMakeLists.txt").write_text(block_titled(lists))
    (folder / source).write_text(block_titled(source))
    sh("cmake", "-S", folder, "-B", folder / "build", "-G", "Ninja", *options)
    sh("cmake", "--build", folder / "build")
    return folder / "build/allocate"


def test_find_package_finds_an_installed_library(tmp_path):
    sh("cmake", "--install", ROOT / "build/release", "--prefix", tmp_path / "prefix")
    program = build_consumer(tmp_path, "CMakeLists.txt", "allocate.cpp", f"-DCMAKE_PREFIX_PATH={tmp_path / 'prefix'}")
    assert sh(program, PAPER).stdout.startswith(HEADLINE)
    assert_program_works(tmp_path / "prefix/bin/popmatch", tmp_path)


def test_the_core_alone_needs_only_a_compiler(tmp_path):
    (tmp_path / "popmatch").symlink_to(ROOT)
    hidden = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("PkgConfig", "fmt", "simdjson", "CLI11", "EXPAT")]
    program = build_consumer(tmp_path, "embedded/CMakeLists.txt", "embedded.cpp", *hidden)
    assert sh(program).stdout == "Ann: Vision\nBob: Robotics\n"
    assert "libCbc" not in sh("ldd", program).stdout


def test_the_deb_has_the_program_its_manual_and_completion(tmp_path):
    sh("cpack", "--config", ROOT / "build/release/CPackConfig.cmake", "-B", tmp_path)
    (deb,) = tmp_path.glob("popmatch_*.deb")
    assert "libsimdjson" in sh("dpkg-deb", "--field", deb, "Depends").stdout
    sh("dpkg-deb", "--extract", deb, tmp_path / "root")
    usr = tmp_path / "root/usr"
    assert_program_works(usr / "bin/popmatch", tmp_path)
    for notice in ("University of Cincinnati", "apt-get source coinor-cbc", "License: EPL-1"):
        assert notice in (usr / "share/doc/popmatch/copyright").read_text()
    assert ".TP\n.B fully\\-popular\nA largest" in (usr / "share/man/man1/popmatch.1").read_text()
    complete = f"source {usr}/share/bash-completion/completions/popmatch; COMP_WORDS=({usr}/bin/popmatch solve --ru)"
    assert sh("bash", "-c", complete + '; COMP_CWORD=2; _popmatch; echo "${COMPREPLY[@]}"').stdout == "--rule\n"
    complete = complete.replace("--ru", "--rule fu")
    assert sh("bash", "-c", complete + '; COMP_CWORD=3; _popmatch; echo "${COMPREPLY[@]}"').stdout == "fully-popular\n"
