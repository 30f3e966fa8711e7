"""Each package is installed outside the checkout, and runs the main job there."""

import os
import shutil
import sys
import zipfile

from helpers import DEMO, PAPER, ROOT, sh
from manual import block_titled

MAIN_JOB = ["solve", PAPER, "--rule", "fully-popular"]
HEADLINE = "5 of 6 agents are placed."


def assert_program_works(program, folder):
    assert sh(program, *MAIN_JOB, cwd=folder).stdout.startswith(HEADLINE)
    assert sh(program, "allocate", *DEMO, cwd=folder).stdout.startswith("All 40 students are placed.")


def new_environment(folder):
    sh(sys.executable, "-m", "venv", folder / "venv")
    return folder / "venv/bin"


def assert_python_package_works(scripts, folder):
    code = f"import popmatch; print(popmatch.solve(popmatch.read({str(PAPER)!r}), rule='fully-popular'))"
    assert sh(scripts / "python", "-c", code, cwd=folder).stdout.startswith(HEADLINE)
    code = f"import popmatch; print(popmatch.allocate(popmatch.read({str(PAPER)!r})).size)"
    assert sh(scripts / "python", "-c", code, cwd=folder).stdout == "6\n"
    assert_program_works(scripts / "popmatch", folder)
    sh(scripts / "popmatch", "solve", PAPER, "--rule", "stable", "--force", "a'", "b", status=1)
    sh(scripts / "popmatch", "solve", "absent.json", status=2)


def test_the_wheel_carries_its_libraries_and_their_licences(tmp_path):
    (wheel,) = ROOT.glob("dist/popmatch-*.whl")
    scripts = new_environment(tmp_path)
    sh(scripts / "pip", "install", "--no-index", wheel)
    assert_python_package_works(scripts, tmp_path)
    links = sh("ldd", *tmp_path.glob("venv/lib/*/site-packages/popmatch/_core*.so")).stdout.splitlines()
    with zipfile.ZipFile(wheel) as archive:
        licences = " ".join(name for name in archive.namelist() if "/licenses/bundled/" in name)
        stated = "".join(
            archive.read(name).decode() for name in archive.namelist() if name.endswith(("METADATA", "README.txt"))
        )
    for words in ("EPL-1.0", "LGPL-2.1", "source package coinor-cbc, version"):
        assert words in stated
    for library in ("libcbc", "libsimdjson", "libzip", "libxlsxwriter", "libutf8proc"):
        assert any(library in link.lower() and "popmatch.libs" in link for link in links)
        assert library in licences


def test_pip_installs_from_a_git_url_or_names_what_is_missing(tmp_path):
    source = tmp_path / "source"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "build", "dist", "node_modules", "__pycache__"))
    sh("git", "init", "-q", cwd=source)
    sh("git", "add", ".", cwd=source)
    sh("git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "Copy", cwd=source)
    scripts = new_environment(tmp_path)
    install = [scripts / "pip", "install", f"git+{source.as_uri()}"]
    lacking = sh(*install, env=os.environ | {"CMAKE_ARGS": "-DCMAKE_DISABLE_FIND_PACKAGE_simdjson=ON"}, status=1)
    assert "sudo apt-get install libsimdjson-dev" in lacking.stderr
    # Only the installing is on trial here, and optimising would take most of the whole suite's time.
    sh(*install, env=os.environ | {"CMAKE_ARGS": "-DCMAKE_CXX_FLAGS_RELEASE=-O0"})
    assert_python_package_works(scripts, tmp_path)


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
