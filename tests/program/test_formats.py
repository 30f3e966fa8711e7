import resource
import zipfile

import pytest
from helpers import SHEETS, tiers

TEXT = """# made up
@PartitionA
a1, a2 (1), Zoë M;
@End
@PartitionB
b1 (0, 2), b2 (0); # an @ in a comment
@End
@PreferenceListsA
a2: (b1, b2);
a1: b2, b1;
@End
@PreferenceListsB
b1: a1, a2;
b2: a2, a1;
@End
"""
SOI = "# DATA TYPE: soi\n# NUMBER ALTERNATIVES: 2\n# ALTERNATIVE NAME 1: p\n# ALTERNATIVE NAME 2: q\n"


@pytest.mark.parametrize(
    ("content", "market"),
    [
        (
            TEXT,
            {
                "agents": {"a1": ["b2", "b1"], "a2": [["b1", "b2"]], "Zoë M": []},
                "jobs": {"b1": ["a1", "a2"], "b2": ["a2", "a1"]},
                "capacities": {"b1": 2, "b2": 0},
            },
        ),
        (
            "2 1\n1 1\n2 1\n1 2 (2 1)\n",
            {"agents": {"1": ["1"], "2": ["1"]}, "jobs": {"1": [["1", "2"]]}, "capacities": {"1": 2}},
        ),
        ("2 1\n1 1\n2 1\n1 2 1\n", {"agents": {"1": ["1"], "2": ["1"]}, "jobs": {"1": ["2", "1"]}}),
        (SOI + "2: 2,1\n1: 1\n", {"agents": {"voter 1": ["q", "p"], "voter 2": ["q", "p"], "voter 3": ["p"]}}),
        (
            SOI.replace("soi", "cat") + "# CATEGORY NAME 1: Yes\n# CATEGORY NAME 2: No\n1: {1,2},{}\n1: 2,1\n",
            {"agents": {"voter 1": [["p", "q"]], "voter 2": ["q"]}},
        ),
        ('{"agents": {"1": [7, [], ["x"]]}}', {"agents": {"1": ["7", "x"]}}),
    ],
)
@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r")])
def test_formats_are_known_by_their_content(program, content, market, encoding, line_end):
    name = program.file("market", content.replace("\n", line_end).encode(encoding))
    assert tiers(program.json("convert", name)) == tiers(market)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (TEXT.replace("(0, 2)", "(3, 2)"), 'm:6: "b1" has a minimum of 3'),
        (TEXT.replace("a2 (1)", "a2 (1, 2)"), 'm:3: the agent "a2" has a lower quota'),
        (TEXT.replace("a1: b2", "a1: b3"), 'm:10: unknown job "b3"'),
        (TEXT.replace("a1: b2", "a2: b2"), 'm:10: the list of "a2" is given twice'),
        (TEXT.replace("b2, b1;", "b2, b1"), "m:11: expected a comma or a semicolon"),
        (TEXT[:-5], "expected @End"),
        ('{"agents": {\n"a": ["x",]}}', "m:2: "),
        ('{"agents": {\n"a": ["x"]\n"b": []}}', "m:3: this is not valid JSON"),
        ('{"agents": {\n"a": ["x]}}', "m:2: this is not valid JSON"),
        ('{"agents": {"a": []}}\n{}', "m:2: there is more"),
        ('{"agents": {"a": ["x"]}', "not valid JSON"),
        ('{"agents": {"a": [],\n"a": []}}', 'm:2: the agent "a" is given twice'),
        ('{"agents": {"a": "x"}}', "must be a list"),
        ('{"agents": {"a": [""]}}', "a name is empty"),
        ('{"agents": {}, "lower_quotas": {}}', 'unknown key "lower_quotas"'),
        (
            '{"agents": {"a": [\n"Visoin"]}, "capacities": {"Vision": 1}}',
            'm:2: unknown job "Visoin"; did you mean "Vision"?',
        ),
        ('{"agents": {}, "capacities": {"j": -1}}', "whole number"),
        ('{"agents": {}, "capacities": {"j": 1.5}}', "whole number"),
        ("1 1 1\n1 1\n1 1 1\n", "promises 1 lecturer"),
        ("2 1\n1 1\n", "promises 2 agents"),
        (SOI + "1: 3\n", "m:5: expected the number of one of the 2 alternatives"),
        (SOI + "# NUMBER VOTERS: 2\n1: 1\n", "promises 2 voters"),
        (SOI + "1: {1,2}\n", "has a tie"),
        ("agent,job,agent_rank,capacity\na,p,1,2\nb,p,1,3\n", 'm:3: "p" has two different capacities'),
        (b"Name,Choice 1\nZo\xc3\xab,p\nL\xe9a,p\n", "m:3: this line is not UTF-8"),
        ('Name,Choice 1\n"Ann,p\n', "m:2: a quotation mark"),
        (b"\xd0\xcf\x11\xe0", "old .xls"),
        ((SHEETS / "both.xlsx").read_bytes()[:3000], "damaged"),
        ("", "nothing in it"),
    ],
    ids=lambda value: str(value)[-20:].encode("ascii", "ignore").decode(),
)
def test_bad_files_get_the_line_and_the_cause(program, content, words):
    assert words in program.error("solve", program.file("m", content))


def test_imbued_preflib_files_are_warned_of(program):
    assert "imbued" in program.run("solve", program.file("m", SOI + "# MODIFICATION TYPE: imbued\n1: 1\n")).stderr


def test_convert_says_what_a_format_cannot_hold(program):
    assert "cannot hold the name" in program.error("convert", SHEETS / "both.xlsx", "-o", "m.txt")
    assert not list(program.folder.iterdir())


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))


@pytest.mark.capped
@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: '{"agents": {"a": ' + "[" * 1_000_000 + "]" * 1_000_000 + "}}", "nest"),
        (lambda: '{"agents": {"' + "a" * 10_000_000 + '": []}}', "longer than the limit"),
        (lambda: "Name,Choice 1\n" + "a" * 5_000_000 + ",p\n", "longer than the limit"),
        (lambda: "a" + "," * 5_000_000, "limit"),
        (lambda: SOI + "4000000000: 1,2\n", "limit"),
        (lambda: SOI.replace(": 2\n", ": 4000000000\n") + "1: 1\n", "limit"),
        (lambda: "4000000000 4000000000\n1 1\n", "promises"),
    ],
)
def test_input_past_a_limit_is_refused(program, make, words):
    assert words in program.error("solve", program.file("m", make()), preexec_fn=cap_memory)


@pytest.mark.capped
def test_a_workbook_that_unpacks_too_far_is_refused(program):
    with (
        zipfile.ZipFile(SHEETS / "both.xlsx") as good,
        zipfile.ZipFile(program.folder / "m.xlsx", "w", zipfile.ZIP_DEFLATED) as bad,
    ):
        for part in good.namelist():
            bad.writestr(part, good.read(part) + b" " * (300 << 20 if part.endswith("sheet1.xml") else 0))
    assert "256 MiB" in program.error("solve", "m.xlsx", preexec_fn=cap_memory)


@pytest.mark.capped
def test_a_billion_seats_cost_nothing(program):
    program.run("generate", "--agents", 1000, "--jobs", 50, "--seats", 10**9, "-o", "m.json")
    assert program.json("compare", "m.json", preexec_fn=cap_memory)["candidates"][0]["first_choices"] == 1000
    assert "limit" in program.error("generate", "--agents", 10**9, preexec_fn=cap_memory)
