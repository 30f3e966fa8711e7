import json
import os
import resource
import signal
import subprocess
import time
from pathlib import Path

import pytest
from helpers import DEMO, PAPER, PROGRAM

CROWDED = {"agents": dict.fromkeys(["Ann", "Bob", "Cy"], ["p", "q"]), "jobs": dict.fromkeys("pq", ["Ann", "Bob", "Cy"])}
RULES = ["closest", "fully-popular", "popular", "stable", "agent-popular", "rank-maximal", "generous", "least-rank"]


def test_the_summary_names_the_unplaced_and_the_guarantee(program):
    text = program.run("solve", PAPER).stdout
    assert text.startswith("5 of 6 agents are placed.")
    assert "Unplaced: " in text
    assert "fully popular" in text
    assert "--prefer size" in program.run("solve", PAPER, "--explain").stdout


def test_csv_has_a_row_for_every_agent(program):
    rows = program.run("solve", program.file("m.json", CROWDED), "--format", "csv").stdout.splitlines()
    assert rows == ["agent,job,rank", "Ann,p,1", "Bob,q,2", "Cy,,"]


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize(
    ("market", "size"),
    [
        ({"agents": {}, "jobs": {}}, 0),
        ({"agents": {"a": []}, "jobs": {"j": []}}, 0),
        ({"agents": {"a": ["j"]}, "jobs": {"j": []}}, 0),
        ({"agents": {"Zoë M": ["shut", "j k"]}, "jobs": {"shut": None, "j k": None}, "capacities": {"shut": 0}}, 1),
    ],
)
def test_untidy_markets_are_solved(program, rule, market, size):
    assert program.json("solve", program.file("m.json", market), "--rule", rule)["size"] == size


@pytest.mark.parametrize("form", ["text", "csv", "json", "html", "xlsx"])
@pytest.mark.parametrize("command", ["allocate", "solve", "compare", "pairs"])
def test_every_format_copes_with_nobody_at_all(program, command, form):
    program.run(command, program.file("m.json", {"agents": {}, "jobs": {}}), "--format", form, "-o", "out")
    assert (program.folder / "out").stat().st_size > 0


def test_one_way_pairs_are_dropped_with_a_warning_or_kept_last(program):
    name = program.file("m.json", {"agents": {"a": ["j"], "b": ["j"]}, "jobs": {"j": ["b"]}, "capacities": {"j": 2}})
    done = program.run("solve", name, "--format", "json")
    assert json.loads(done.stdout)["warnings"][0] in done.stderr
    assert program.run("solve", name, "--quiet").stderr == ""
    assert program.json("convert", name, "--unranked", "last")["jobs"] == {"j": ["b", "a"]}


def test_none_exists_is_status_1_with_a_reason(program):
    name = program.file("m.json", CROWDED)
    text = program.run("solve", name, "--rule", "fully-popular", status=1).stdout
    assert "3 agents with only 2 seats" in text
    assert "Cy: first choice p; fallback q" in text
    assert "No CSV" in program.run("solve", name, "--rule", "fully-popular", "-o", "out.csv", status=1).stderr
    assert not (program.folder / "out.csv").exists()


def test_explain_prints_the_whole_reason(program):
    short, whole = (
        program.run("solve", *DEMO, "--rule", "agent-popular", *more, status=1).stdout for more in ([], ["--explain"])
    )
    crowd = program.json("solve", *DEMO, "--rule", "agent-popular", status=1)["reason"]["agents"]
    assert len(short.splitlines()) < 20
    assert all(name in whole for name in crowd)
    assert not all(name in short for name in crowd)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "a command is needed"),
        (["slove"], 'no command "slove"'),
        (["solve"], "name the market"),
        (["solve", "absent.json"], "absent.json: cannot be read"),
        (["solve", "."], "cannot be read"),
        (["solve", PAPER, "--rule", "best"], "--rule must be"),
        (["solve", PAPER, "--seed", "-1"], "--seed must be"),
        (["solve", PAPER, "--optimal", "jobs"], "--optimal goes only"),
        (["solve", PAPER, "--rule", "popular", "--force", "a", "b", "--force", "p", "q"], "NP-hard"),
        (["solve", PAPER, "--rule", "stable", "--force", "a", "y"], "not a pair"),
        (["solve", PAPER, "--rule", "stable", "--force", "a"], "--force"),
        (["solve", *DEMO, "--rule", "popular", "--force", "Ada Abara", "Robotics"], "one seat a job"),
        (["solve", *DEMO[:2], "--rule", "stable"], "--priority"),
        (["solve", *DEMO, "--capacity", "3"], "capacities already"),
        (["solve", *DEMO, "--why", "Ada Abra"], 'did you mean "Ada Abara"'),
        (["solve", PAPER, "--layout", "long"], "not a table"),
        (["solve", PAPER, "-o", "no/such/folder.csv"], "cannot be written"),
        (["solve", PAPER, "-o", "out.pdf"], "no .pdf"),
        (["verify", PAPER], "--matching"),
        (["solve", PAPER, "--rule", "stable", "--place", "all"], "goes only with the rules closest, popular"),
        (["solve", PAPER, "--worst-rank", "0"], "--worst-rank must be"),
        (["generate", "--family", "hard", "--seats", "2"], "takes no --seats"),
    ],
)
def test_bad_usage_is_status_2(program, arguments, words):
    assert words in program.error(*arguments)


@pytest.mark.parametrize("command", ["allocate", "solve", "verify", "compare", "pairs", "convert", "generate"])
def test_help_has_an_example(program, command):
    assert f"  popmatch {command} " in program.run(command, "--help").stdout
    assert command in program.run("--help").stdout


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("agent,job\nAnn,p\nBobb,q\n", 't.csv:3: unknown agent "Bobb"; did you mean "Bob"?'),
        ("Ann,p\nAnn,q\n", 't.csv:2: the agent "Ann" stands twice'),
        ("Ann,p\nBob,p\n", '"p" has 1 seat but is given 2 agents'),
        ("Student;Project\nAnn;r\n", '"Ann" is placed at "r", which they did not list'),
    ],
)
def test_verify_names_what_is_no_matching(program, table, words):
    market = program.file("m.json", CROWDED | {"jobs": CROWDED["jobs"] | {"r": []}})
    verdict = program.json("verify", market, "--matching", program.file("t.csv", table), status=1)
    assert not verdict["valid"]
    assert words in verdict["problems"][0]


def test_verify_tells_how_a_matching_loses(program):
    arguments = [
        "verify",
        program.file("m.json", CROWDED),
        "--matching",
        program.file("peer.txt", "Bob,p,1\nAnn,q,2\n"),
    ]
    text = program.run(*arguments).stdout
    assert "Ann moves from q (2nd choice) to p (1st choice), and gains." in text
    assert "Stable: no. 1 blocking pair" in text
    program.run(*arguments, "--require", "popular", status=1)


@pytest.mark.parametrize(
    "change",
    [
        {"size": 6},
        {"agent_margin": 1},
        {"witness": {}},
        {"rule": "stable"},
        {"status": "none"},
        {"largest_size": 4},
        {"force": [["a", "b"]]},
    ],
)
def test_verify_rejects_a_changed_result(program, change):
    result = program.json("solve", PAPER)
    assert program.json("verify", PAPER, "--matching", program.file("r.json", result))["not_checked"]
    assert program.json("verify", PAPER, "--matching", program.file("r.json", result | change), status=1)["problems"]


def test_a_lottery_proves_nothing_where_ties_are_kept(program):
    strict = {"agents": dict.fromkeys("abc", ["x", "y", "z"])}
    result = program.json("solve", program.file("m.json", strict), "--rule", "agent-popular", status=1)
    tied = program.file("m.json", {"agents": dict.fromkeys("abc", [["x", "y", "z"]])})
    forged = program.file("r.json", result | {"lottery": {"method": "splitmix64-names-1", "seed": 0}})
    assert "ties are kept" in program.json("verify", tied, "--matching", forged, status=1)["problems"][0]


def test_verify_finds_the_column_of_jobs_or_asks(program):
    market = program.file("m.json", CROWDED | {"capacities": {"q": 2}})
    for table in (
        "Student,Choice 1,Final\nAnn,p,q\nBob,p,q\n",
        "Project,Student 1,Student 2\nq,Ann,Bob\n",
        "Project,Students\nq,Ann; Bob\n",
    ):
        comparison = program.json("compare", market, "--matching", program.file("t.csv", table))
        assert comparison["candidates"][-1]["matching"] == {"Ann": "q", "Bob": "q", "Cy": None}
        assert '"Cy"' in comparison["warnings"][0]
    arguments = [
        "verify",
        market,
        "--matching",
        program.file("t.csv", "Student,Project,New project\nAnn,p,\nBob,q,p\n"),
    ]
    assert "--matching-column" in program.error(*arguments)
    assert program.json(*arguments, "--matching-column", "New project")["size"] == 1


def test_pairs_says_whose_job_is_settled(program):
    assert "The same job: Ann (p) and Bob (q)." in program.run("pairs", program.file("m.json", CROWDED)).stdout


def test_compare_keeps_a_row_for_every_rule(program):
    program.run("solve", *DEMO, "--rule", "stable", "-o", "mine.csv")
    comparison = program.json("compare", *DEMO, "--matching", "mine.csv")
    rows = {row["name"]: row for row in comparison["candidates"]}
    assert rows["fully-popular"]["reason"]["kind"] == "crowded"
    assert rows["mine.csv"]["matching"] == rows["stable"]["matching"]
    assert rows["allocate"]["matching"] == program.json("allocate", *DEMO)["matching"]
    assert set(RULES) <= set(rows)
    leads = {name: [] for name in rows}
    for election in comparison["elections"]:
        leads[election["incumbent"]].append(election["everybody"]["for_rival"] - election["everybody"]["for_incumbent"])
    assert max(leads["closest"] + leads["popular"] + leads["stable"] + leads["mine.csv"]) == 0
    assert 0 < max(leads["least-rank"]) <= rows["least-rank"]["margin"]


def test_threads_do_not_change_results(program):
    program.run("generate", "--agents", 30000, "--seats", 3, "--ties", 0.2, "-o", "m.txt")
    one, two = (
        program.run("solve", "m.txt", "--effort", 0, "--format", "csv", env=os.environ | {"POPMATCH_THREADS": count})
        for count in "12"
    )
    assert one.stdout == two.stdout


def test_standard_input_is_a_market(program):
    assert program.json("solve", "-", input=PAPER.read_text())["size"] == 5


@pytest.mark.parametrize("form", ["json", "html", "xlsx"])
def test_a_failed_write_keeps_the_old_file(program, form):
    name = program.file(f"out.{form}", "old")
    program.error(
        "solve", *DEMO, "-o", name, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))
    )
    assert {path.name: path.read_text() for path in program.folder.iterdir()} == {name: "old"}


def test_a_full_disk_and_a_closed_pipe_are_failures(program):
    assert "No space" in program.error("solve", PAPER, "-o", "/dev/full")
    reader, writer = os.pipe()
    os.close(reader)
    assert subprocess.run([PROGRAM, "solve", PAPER], stdout=writer, stderr=subprocess.DEVNULL).returncode == 2


def test_an_input_is_never_overwritten(program):
    name = program.file("m.json", CROWDED)
    assert "would be lost" in program.error("solve", name, "-o", f"./{name}")


def test_ctrl_c_delivers_the_best_so_far(program):
    program.run("generate", "--agents", 3000, "--one-sided", "-o", "m.json")
    command = [PROGRAM, "solve", "m.json", "--effort", "1000000", "--format", "json"]
    with subprocess.Popen(command, cwd=program.folder, stdout=subprocess.PIPE) as process:
        status = Path(f"/proc/{process.pid}/status")
        while not int(status.read_text().split("SigCgt:")[1].split()[0], 16) & 1 << signal.SIGINT - 1:
            assert process.poll() is None
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        result = json.load(process.stdout)
    assert (process.returncode, result["status"], result["interrupted"]) == (0, "found", True)
