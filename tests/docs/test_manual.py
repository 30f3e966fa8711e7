"""Runs the manual. A titled block is a file; a console block must print the lines that it shows."""

import os
import re
import shutil
import sys
from pathlib import Path

import pytest
from helpers import PROGRAM, ROOT, sh
from manual import PAGES, blocks_of

# These would run this test again. The CI script and tests/packages run them instead.
BUILDS = re.compile(r"(make( \w+)?|pip install \.|cmake --install .*)\s*(#.*)?")
BUILT_ELSEWHERE = {"CMakeLists.txt", "allocate.cpp", "embedded/CMakeLists.txt", "embedded.cpp"}


def run_console(text, shell):
    for command, shown in re.findall(r"^\$ (.*)\n((?:[^$\n].*\n|\n)*)", text, re.M):
        printed = iter(shell(f"({command}) 2>&1 || [ $? = 1 ]").splitlines())
        for line in shown.splitlines():
            assert line in ("", "...") or line in printed, f"{command} does not print {line!r}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_command_and_snippet_runs(page, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    (tmp_path / "build/release").mkdir(parents=True)
    (tmp_path / "build/release/popmatch").symlink_to(PROGRAM)
    path = os.pathsep.join([str(PROGRAM.parent), str(Path(sys.executable).parent), os.environ["PATH"]])

    def shell(script):
        return sh("bash", "-eo", "pipefail", "-c", script, cwd=tmp_path, env=os.environ | {"PATH": path}).stdout

    python = []
    for language, title, text in blocks_of(page):
        if language in ("cpp", "cmake"):
            assert title in BUILT_ELSEWHERE
        elif title:
            (tmp_path / title).write_text(text, "utf-8")
        elif language == "sh":
            shell("\n".join(line for line in text.splitlines() if not BUILDS.fullmatch(line)))
        elif language == "console":
            run_console(text, shell)
        else:
            assert language == "python"
            python.append(text)
    sh(sys.executable, "-c", "\n".join(python), cwd=tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_paths_exist(page):
    text = page.read_text("utf-8")
    links = [page.parent / target for target in re.findall(r"\]\((?!http)([^)#]+)", text)]
    paths = [ROOT / path for path in re.findall(r"`((?:src|tests|bench|scripts|examples|include)/[\w./-]*)`", text)]
    assert [path for path in links + paths if not path.exists()] == []


@pytest.mark.parametrize("command", ["allocate", "solve", "verify", "compare", "generate"])
def test_the_manual_has_every_option(program, command):
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    options = re.findall(r"^  (?:-\w,)?(--[\w-]+)", program.run(command, "--help").stdout, re.M)
    assert len(options) > 5
    assert [option for option in options if option not in manual] == []
