import json
import os
import shlex
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = ROOT / os.environ.get("POPMATCH_PROGRAM", "build/release/popmatch")
SHEETS = ROOT / "tests/data/sheets"
PAPER = ROOT / "examples/paper.json"
DEMO = ["--agents", ROOT / "examples/students.csv", "--jobs", ROOT / "examples/projects.csv"]


def sh(*command, cwd=None, status=0, **more):
    done = subprocess.run([*map(str, command)], cwd=cwd, capture_output=True, encoding="utf-8", **more)
    assert done.returncode == status, done.stdout[-3000:] + done.stderr[-3000:]
    return done


def tiers(market):
    """A market's JSON, blind to the order of rows and within ties."""
    lists = {
        side: {
            name: [set(tier) if isinstance(tier, list) else {tier} for tier in row]
            for name, row in market[side].items()
        }
        for side in ("agents", "jobs")
        if side in market
    }
    return lists, {job: seats for job, seats in market.get("capacities", {}).items() if seats != 1}


def beside(table, header, *cells):
    return "".join(f"{line},{cell}\n" for line, cell in zip(table.splitlines(), [header, *cells], strict=True))


def answers(program, arguments):
    return [shlex.split(each["option"]) for each in program.json("inspect", *arguments)["answers"]]


class Program:
    """Runs popmatch in a folder of its own."""

    def __init__(self, folder):
        self.folder = folder

    def file(self, name, content):
        if isinstance(content, dict):
            content = json.dumps(content)
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def tables(self, **tables):
        """Writes each table, and returns the options that name them."""
        return [word for part, text in tables.items() for word in (f"--{part}", self.file(f"{part}.csv", text))]

    def run(self, *arguments, status=0, **more):
        return sh(PROGRAM, *arguments, cwd=self.folder, status=status, **more)

    def json(self, *arguments, **more):
        return json.loads(self.run(*arguments, "--format", "json", **more).stdout)

    def error(self, *arguments, **more):
        done = self.run(*arguments, status=2, **more)
        assert done.stdout == ""
        return done.stderr
