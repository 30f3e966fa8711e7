"""Files that change, descriptors, signals and the environment."""

import os
import signal
import subprocess
import time
from pathlib import Path

import openpyxl
import pytest
from helpers import DEMO, PAPER, PROGRAM, sh


def wait_until(holds, process):
    while process.poll() is None and not holds():
        time.sleep(0.001)


def test_a_mapped_table_that_shrinks_is_named(program):
    program.file("a.csv", "Name,Choice 1\n" + "".join(f"agent {at},p\n" for at in range(100_000)))
    os.mkfifo(program.folder / "seats")
    # The program maps the first file, and then waits for the pipe.
    command = [PROGRAM, "convert", "--agents", "a.csv", "--capacities", "seats"]
    process = subprocess.Popen(command, cwd=program.folder, stderr=subprocess.PIPE, text=True)
    with open(program.folder / "seats", "w") as seats:
        os.truncate(program.folder / "a.csv", 0)
        seats.write("p,2\n")
    assert "shrank" in process.communicate()[1]
    assert process.returncode == 2


@pytest.mark.parametrize("name", ["/dev/fd/1", "/dev/stdout", "/proc/self/fd/1"])
def test_a_descriptor_is_appended_to(program, name):
    program.file("log", "before\n")
    sh("bash", "-c", f'"$0" solve "$1" --format csv -o {name} >> log', PROGRAM, PAPER, cwd=program.folder)
    assert (program.folder / "log").read_text().startswith("before\nagent,job,rank\n")


def test_a_replaced_file_keeps_its_group(program):
    groups = [12345] if os.geteuid() == 0 else [group for group in os.getgroups() if group != os.getegid()]
    if not groups:
        pytest.skip("this user has only one group")
    os.chown(program.folder / program.file("r.csv", ""), -1, groups[0])
    program.run("solve", PAPER, "-o", "r.csv")
    assert (program.folder / "r.csv").stat().st_gid == groups[0]


def test_ctrl_c_leaves_no_temporary_file(program):
    def is_writing():
        try:
            return any(
                str(program.folder) in os.readlink(link) and link.stat().st_size > 0
                for link in Path(f"/proc/{process.pid}/fd").iterdir()
            )
        except OSError:
            return False

    command = [PROGRAM, "generate", "--agents", "200000", "-o", "m.json"]
    process = subprocess.Popen(
        command, cwd=program.folder, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    )
    wait_until(is_writing, process)
    process.send_signal(signal.SIGINT)
    process.wait()
    assert [path.name for path in program.folder.iterdir()] in ([], ["m.json"])


def test_a_workbook_needs_no_tmpdir_and_takes_any_command(program):
    bans = ["--ban", "Ada Abara", "Robotics"] * 1500
    program.run("allocate", *DEMO, *bans, "-o", "r.xlsx", env=os.environ | {"TMPDIR": ""})
    cells = [row[0] or "" for row in openpyxl.load_workbook(program.folder / "r.xlsx")["Summary"].values]
    assert "".join(map(str, cells)).count("--ban") == 1500
