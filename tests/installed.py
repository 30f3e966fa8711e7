"""What every package must do once it is installed outside the checkout."""

import shutil

from helpers import DEMO, PAPER, ROOT, sh

MAIN_JOB = ["solve", PAPER, "--rule", "fully-popular"]
HEADLINE = "5 of 6 agents are placed."
WEEK_HEADLINE = "All 60 pupils are placed, with 180 places filled."


def new_environment(python, folder):
    """Makes an empty virtual environment, and returns the folder of its programs."""
    sh(python, "-m", "venv", folder / "venv")
    return folder / "venv/bin"


def git_url_of_a_copy(source):
    """Commits the checkout as it stands to a new repository, and returns the URL that pip takes."""
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "build", "dist", "node_modules", "__pycache__"))
    sh("git", "init", "-q", cwd=source)
    sh("git", "add", ".", cwd=source)
    sh("git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "Copy", cwd=source)
    return f"git+{source.as_uri()}"


def assert_program_works(program, folder):
    assert sh(program, *MAIN_JOB, cwd=folder).stdout.startswith(HEADLINE)
    assert sh(program, "allocate", *DEMO, cwd=folder).stdout.startswith("All 40 students are placed.")
    shutil.copytree(ROOT / "examples/week", folder / "week", dirs_exist_ok=True)
    week = ["--agents", "week/pupils.csv", "--jobs", "week/workshops.csv", "--balance", "Class"]
    assert WEEK_HEADLINE in sh(program, "allocate", *week, cwd=folder).stdout
    # The workbook goes out and comes back through the libraries for zip and XML.
    sh(program, "allocate", *week, "-o", "week.xlsx", cwd=folder)
    sh(program, "verify", *week, "--matching", "week.xlsx", cwd=folder)


def assert_python_package_works(scripts, folder):
    def printed(expression):
        return sh(scripts / "python", "-c", f"import popmatch; print({expression})", cwd=folder).stdout

    assert_program_works(scripts / "popmatch", folder)
    sh(scripts / "popmatch", "solve", PAPER, "--rule", "stable", "--force", "a'", "b", status=1)
    sh(scripts / "popmatch", "solve", "absent.json", status=2)
    assert printed(f"popmatch.solve(popmatch.read({str(PAPER)!r}), rule='fully-popular')").startswith(HEADLINE)
    week = "popmatch.read(agents='week/pupils.csv', jobs='week/workshops.csv')"
    assert WEEK_HEADLINE in printed(f"popmatch.allocate({week})")
    lists = "popmatch.Market({'Zoë': ['p', 'q'], 'Bob': ('p',)})"
    assert printed(f"ascii(popmatch.allocate({lists}).matching)") == "{'Zo\\xeb': 'q', 'Bob': 'p'}\n"
