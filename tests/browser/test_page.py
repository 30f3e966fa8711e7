"""The page, from a file, through each of its steps. All names are made up."""

import json
import random
import shlex

import pytest
from driving import Page, chromium, violations
from helpers import DEMO, ROOT, SHEETS
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select

CHOICES = "Student,Class,Choice 1,Choice 2\nAnn,7a,p,q\nBob,7b,p,q\nCy,7a,p,r\n"


@pytest.fixture(scope="module")
def browser():
    with chromium() as driver:
        yield driver


@pytest.fixture
def page(browser, program):
    opened = Page(browser, program.folder)
    yield opened
    assert opened.complaints() == []


def give(page, program, **files):
    page.choose(*(program.folder / program.file(name.replace("_", ".", 1), text) for name, text in files.items()))


def accept(page, program):
    """The program accepts the two JSON files, and the command shown gives the same matching."""
    result = page.result()
    page.download("Market as JSON", "market.json")
    assert program.json("verify", "market.json", "--matching", "result.json")["valid"]
    return result, program.json(*shlex.split(page.command())[1:])


def test_the_example_by_keyboard_alone(page, program):
    def reach(name):
        for _ in range(120):
            ActionChains(page.browser).send_keys(Keys.TAB).perform()
            if page.browser.switch_to.active_element.accessible_name == name:
                return page.browser.switch_to.active_element.send_keys(Keys.ENTER)
        return pytest.fail(f"the keyboard does not reach {name}")

    reach("Try an example")
    page.settle()
    assert page.text("#verdict").startswith("40 students made 160 choices among 10 projects.")
    reach("Allocate")
    assert page.finish() == "All 40 students are placed."
    reach("Ada Abara")
    page.wait(lambda: "Ada Abara has" in page.text("#why"))
    ActionChains(page.browser).send_keys(Keys.ESCAPE).perform()
    assert page.result()["matching"] == program.json("allocate", *DEMO)["matching"]


def test_dark_mode_is_accessible(page):
    dark = {"features": [{"name": "prefers-color-scheme", "value": "dark"}]}
    page.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", dark)
    page.press("Try an example")
    page.allocate()
    page.press("Compare with other ways to allocate")
    page.wait(lambda: page.text("#comparison"))
    assert violations(page.browser) == []
    page.press("Ada Abara")
    page.press("Ban Robotics")
    assert violations(page.browser) == []
    page.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": []})


def test_tables_are_told_apart_without_their_names(page, program):
    seats = "zab,vok\np,2\nq,1\nr,1\n"
    give(page, program, x_csv=seats, y_csv="Name,Grade\nAnn,A\nBob,C\nCy,B\n", z_csv=CHOICES)
    page.allocate()
    assert page.command() == "popmatch allocate --agents z.csv --priority y.csv --capacities x.csv"


def test_two_grids_and_the_seats_need_no_click(page, program):
    corner = "StudentID \\ ProjectID,1,2\n"
    names = [
        program.file("project_capacity.csv", "ProjectID,Capacity\n1,2\n2,1\n"),
        program.file("project_preference.csv", corner + "1,0.2,0.7\n2,0.9,0\n3,0.4,0.5\n"),
        program.file("student_preference.csv", corner + "1,1,0.5\n2,0.5,1\n3,0.5,1\n"),
    ]
    page.choose(*(program.folder / name for name in names))
    assert page.allocate() == "All 3 students are placed."
    assert "--agents student_preference.csv --jobs project_preference.csv" in page.command()
    ours, theirs = accept(page, program)
    assert ours["matching"] == theirs["matching"]


def test_a_workbook_goes_in_and_every_download_comes_out(page, program):
    page.choose(SHEETS / "both.xlsx")
    page.allocate()
    size = page.result()["size"]
    for button, name in [("Workbook", "allocation.xlsx"), ("CSV", "allocation.csv")]:
        assert program.json("verify", SHEETS / "both.xlsx", "--matching", page.download(button, name))["size"] == size
    assert page.text("#lead h2") in page.download("Report", "allocation.html").read_text()


def test_pasted_cells_and_a_question(page):
    page.press("Paste cells")
    page.browser.execute_script("cells.value = 'Name\\tp\\tq\\nAnn\\t5\\t3\\nBob\\t2\\t4'")
    page.press("Use these cells")
    assert page.allocate() == "First settle the point that is marked above."
    page.press("Higher numbers are better")
    page.allocate()
    assert page.result()["matching"] == {"Ann": "p", "Bob": "q"}


def test_dropped_files_are_read(page):
    script = """
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([arguments[0]], "dropped.csv"));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));"""
    page.browser.execute_script(script, CHOICES)
    assert page.allocate() == "All 3 students are placed."


def test_a_role_can_be_changed(page, program):
    give(page, program, a_csv=CHOICES)
    assert Select(page.find("[aria-label='Role of Choice 2 in a.csv']")).first_selected_option.text == "Choices"
    Select(page.find("[aria-label='Role of Class in a.csv']")).select_by_visible_text("Copy to the results")
    page.allocate()
    assert page.download("CSV", "allocation.csv").read_text().startswith("agent,job,rank,Class\n")


def test_a_column_is_left_out_although_an_answer_named_it(page, program):
    rows = "Ann,p,q,r,s\nBob,q,p,s,r\nCy,p,q,s,r\n"
    give(page, program, a_csv="Name,Spring choice 1,Spring choice 2,Autumn choice 1,Autumn choice 2\n" + rows)
    page.find("#verdict button").click()
    page.settle()
    assert "6 choices" in page.text("#verdict")
    menus = (Select(page.find(f"[aria-label='Role of {term} choice 2 in a.csv']")) for term in ("Spring", "Autumn"))
    next(menu for menu in menus if menu.first_selected_option.text == "Choices").select_by_visible_text("Not used")
    page.settle()
    assert "3 choices" in page.text("#verdict")


def test_an_error_points_at_its_cell(page, program):
    rows = "".join(f"Pupil {at},7a,p,q\n" for at in range(20)) + "Dee,7a,p,Visoin\n"
    give(page, program, choices_csv=CHOICES + rows, seats_csv="Project,Seats\np,9\nq,9\nr,9\nVision,1\n")
    assert "choices.csv, line 25" in page.text("#verdict")
    assert page.text(".fault .cell") == "Visoin"


def test_seats_minimums_and_teams_are_set_on_the_page(page, program):
    give(page, program, a_csv=CHOICES)
    page.type("#capacity", 3)
    page.allocate()
    assert set(page.result()["matching"].values()) == {"p"}
    page.type("[aria-label='Minimum of q']", 2)
    page.type("[aria-label='Seats of p']", 1)
    page.press("More wishes")
    page.press("Add teams")
    page.find("#cells").send_keys("Ann, Bob")
    page.press("Use these cells")
    assert page.find("#stale").is_displayed()
    page.download("Download pasted-teams.txt", "pasted-teams.txt")
    page.allocate()
    ours, theirs = accept(page, program)
    assert ours["matching"] == theirs["matching"] == {"Ann": "q", "Bob": "q", "Cy": "p"}


def test_a_pin_and_a_ban_show_who_moved(page, program):
    give(page, program, a_csv=CHOICES)
    page.allocate()
    assert page.result()["matching"]["Cy"] == "r"
    page.press("Cy")
    page.press("Pin p")
    assert page.allocate("Allocate again") == "2 of 3 students are placed."
    assert "Cy r (2nd choice) p (1st choice, pinned)" in page.text("#moved").replace("\n", " ")
    page.press("Undo: Cy must get p")
    page.press("Ann")
    page.press("Ban q")
    page.allocate("Allocate again")
    ours, theirs = accept(page, program)
    assert ours["matching"] == theirs["matching"] == {"Ann": "p", "Bob": "q", "Cy": "r"}


def test_a_search_that_is_stopped_keeps_its_best(page, program):
    program.run("generate", "--agents", 3000, "--seats", 10, "--one-sided", "--family", "skewed", "-o", "large.json")
    page.choose(program.folder / "large.json")
    page.press("Other ways to allocate")
    page.type("#effort", 1000000)
    page.press("Allocate")
    assert "placed" in page.allocate("Stop, and keep the best so far")
    assert page.find("#stopped").is_displayed()
    ours, theirs = accept(page, program)
    assert ours["matching"] == theirs["matching"]


def test_names_stay_text(page, program):
    name = "<img src=x onerror=alert(1)>"
    give(page, program, m_json={"agents": {name: [name], "__proto__": [name, "__proto__"]}})

    page.type("[aria-label='Seats of __proto__']", 2)
    page.allocate()
    page.press(name)
    page.wait(lambda: name in page.text("#why"))
    assert page.browser.execute_script("return document.images.length") == 0


def test_a_file_too_large_is_refused(page, program):
    with (program.folder / "huge.csv").open("wb") as file:
        file.truncate(200_000_000)
    page.choose(program.folder / "huge.csv")
    assert "too large for a browser" in page.text("#file-problem")


def test_the_policy_forbids_requests(page):
    script = """
        addEventListener("securitypolicyviolation", (event) => arguments[0](event.effectiveDirective));
        fetch("data:,").catch(() => {});"""
    assert page.browser.execute_async_script(script) == "connect-src"
    assert page.complaints()


@pytest.mark.parametrize("rule", ["stable", "popular", "generous", "least-rank", "rank-maximal", "closest"])
def test_seeded_markets_give_the_programs_matching(page, program, rule):
    for seed in range(2):
        # With ties, the integer solver would have a say in `stable`.
        sides = {"closest": ["--one-sided"], "stable": ["--ties", 0]}.get(rule, ["--ties", 0.2])
        program.run("generate", "--agents", 400, "--seats", 5, "--seed", seed, *sides, "-o", "m.json")
        page.choose(program.folder / "m.json")
        page.browser.execute_script(f"document.querySelector('[value={rule}]')?.click(); seed.value = {seed}")
        page.allocate()
        ours, theirs = accept(page, program)
        assert ours["matching"] == theirs["matching"]


@pytest.mark.parametrize("seed", range(4))
def test_the_other_solver_proves_the_same_figures(page, program, seed):
    draw = random.Random(seed)
    agents, jobs = [f"a{at}" for at in range(24)], [f"j{at}" for at in range(9)]
    market = {"agents": {agent: draw.sample(jobs, 3) for agent in agents}, "capacities": dict.fromkeys(jobs, 3)}
    if seed % 2:
        market |= {"jobs": {job: draw.sample(agents, 24) for job in jobs}}
    else:
        market |= {"minimums": dict.fromkeys(jobs, 3), "may_close": jobs}
    give(page, program, m_json=json.dumps(market))
    if seed % 2 == 0:
        page.browser.execute_script("document.querySelector('[value=least-rank]').click()")
    page.allocate()
    ours, theirs = accept(page, program)
    figures = [
        "size",
        "worst_rank",
        *(["agent_margin", "agent_margin_bound"] if seed % 2 else ["total_rank"]),
        "best_found",
    ]
    assert [ours.get(key) for key in figures] == [theirs.get(key) for key in figures]


def test_a_second_run_keeps_the_earlier_allocation(page, program):
    give(page, program, choices_csv=CHOICES)
    page.type("#capacity", 2)
    page.press("More wishes")
    earlier = program.file("old.csv", "Student,Project\nAnn,q\nBob,q\nCy,r\n")
    page.find("#earlier-chooser").send_keys(str(program.folder / earlier))
    page.settle()
    page.type("#withdraw-name", "Bob")
    page.press("Withdraw")
    page.type("#close-name", "r")
    page.press("Close it")
    page.allocate()
    result, by_program = accept(page, program)
    assert result["matching"] == by_program["matching"] == {"Ann": "q", "Cy": "p"}


def test_who_goes_first_and_even_sizes(page, program):
    give(page, program, choices_csv=CHOICES)
    page.type("#capacity", 2)
    page.press("More wishes")
    Select(page.find("[aria-label='Who goes first']")).select_by_visible_text("Class: 7b")
    page.settle()
    page.find("[name=even][value=jobs]").click()
    page.allocate()
    result, by_program = accept(page, program)
    assert result["matching"] == by_program["matching"] == {"Ann": "q", "Bob": "p", "Cy": "r"}


def test_a_column_of_choices_that_is_not_used_counts_for_nothing(page, program):
    give(page, program, a_csv=CHOICES)
    menu = Select(page.find("[aria-label='Role of Choice 2 in a.csv']"))
    assert [option.text for option in menu.options if option.text in ("Not used", "Leave out")] == ["Not used"]
    menu.select_by_visible_text("Not used")
    page.settle()
    assert page.text("#verdict").startswith("3 students made 3 choices among 1 option.")


@pytest.mark.parametrize(
    ("answer", "count"),
    [("Use it in place of old.csv", 2), ("Add its answers to old.csv", 4), ("Keep only old.csv", 3)],
)
def test_a_newer_export_is_asked_about(page, program, answer, count):
    give(page, program, old_csv=CHOICES)
    give(page, program, new_csv="Student,Class,Choice 1,Choice 2\nAnn,7a,p,q\nDee,7b,r,q\n")
    assert page.allocate() == "First settle the point that is marked above."
    page.press(answer)
    assert page.text("#verdict").startswith(f"{count} students")


def test_two_exports_that_come_together_are_asked_about_but_two_sides_are_not(page, program):
    give(page, program, old_csv=CHOICES, new_csv=CHOICES + "Dee,7b,r,q\n")
    assert "new.csv looks like old.csv" in page.text("#lookalike")
    page.reload()
    header = "Name,Choice 1,Choice 2\n"
    give(page, program, students_csv=header + "Ann,p,q\nBob,p,q\n", projects_csv=header + "p,Bob,Ann\nq,Bob,Ann\n")
    page.allocate()
    assert page.result()["matching"] == {"Ann": "q", "Bob": "p"}


def test_a_result_that_is_dropped_back_is_the_earlier_allocation(page, program):
    give(page, program, a_csv=CHOICES)
    page.allocate()
    matching = page.result()["matching"]
    page.reload()
    page.choose(program.folder / "result.json")
    assert page.text("#file-problem").startswith("Add the file with people's choices")
    give(page, program, a_csv=CHOICES)
    page.type("#capacity", 3)
    page.allocate()
    assert page.result()["matching"] == matching


def test_late_answers_move_nobody(page, program):
    give(page, program, a_csv=CHOICES)
    page.type("#capacity", 2)
    page.allocate()
    before = page.result()["matching"]
    late = program.file("late.csv", "Student,Class,Choice 1,Choice 2\nDee,7b,p,r\n")
    page.find("#late-chooser").send_keys(str(program.folder / late))
    page.settle()
    assert not page.find("#handouts button").is_enabled()
    page.allocate("Allocate again with these changes")
    assert page.result()["matching"] == before | {"Dee": "r"}


def test_a_mistyped_name_can_be_taken_back(page, program):
    give(page, program, a_csv=CHOICES)
    page.allocate()
    page.type("#withdraw-name", "Zed")
    page.press("Withdraw")
    assert "Zed" in page.text("#verdict")
    page.press("Take back the last change")
    assert page.text("#verdict").startswith("3 students")


def test_the_jobs_show_their_demand_and_a_misspelling_is_merged(page, program):
    rows = "".join(f"Pupil {at},Robotics,Pottery\n" for at in range(12))
    give(page, program, a_csv=f"Pupil,Choice 1,Choice 2\n{rows}Ann,Pottery,Robtics\n")
    assert "Robotics 12 12" in page.text("#jobs").replace("\n", " ")
    page.press("Same as Robotics? Merge them")
    assert "Robotics 12 13" in page.text("#jobs").replace("\n", " ")
    assert "Robtics" not in page.text("#jobs")


def test_wishes_stand_in_view_when_the_files_suggest_them(page, program):
    def in_view():
        return page.browser.execute_script("return [...suggested.children].map((wish) => wish.id).sort()")

    give(page, program, a_csv="Name,Choice 1,Choice 2\nAnn,p,q\nBob,q,p\n")
    assert in_view() == []
    page.reload()
    give(page, program, a_csv="Name,Year,Choice 1,Choice 2\nAnn,7,p,q\nBob,8,q,p\nCy,8,q,p\n")
    page.type("#capacity", 3)
    assert in_view() == ["wish-apart", "wish-balance", "wish-even", "wish-turns"]


def test_an_alternative_can_be_used(page, program):
    page.press("Try an example")
    page.allocate()
    first = page.result()
    page.press("Compare with other ways to allocate")
    page.wait(lambda: page.text("#comparison"))
    assert 2 <= len(page.browser.find_elements("css selector", "#alternatives button")) <= 5
    page.allocate(page.find("#alternatives .card:nth-child(2) button").accessible_name)
    other = page.result()
    assert other["rule"] != first["rule"]
    assert other["matching"] != first["matching"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{"format": "popmatch work", "format_version": 1, "files": [{"na', "is damaged"),
        ('{"format": "popmatch work", "format_version": 1, "files": [{"name": 1}]}', "is damaged"),
        ('{"format": "popmatch work", "format_version": 2}', "newer popmatch"),
    ],
)
def test_work_that_cannot_be_opened_replaces_nothing(page, program, text, words):
    page.press("Try an example")
    give(page, program, old_popmatch=text)
    assert words in page.text("#file-problem")
    assert page.allocate() == "All 40 students are placed."


def test_the_work_files_of_every_release_open(page, program):
    works = list((ROOT / "tests").rglob("*.popmatch"))
    assert works
    for work in works:
        page.reload()
        page.choose(work)
        page.allocate() if not json.loads(work.read_text()).get("result") else page.finish()
        assert page.result()["size"] == program.json("allocate", work)["size"]


def test_seats_under_a_title_and_a_choice_that_they_lack(page, program):
    rows = "Ann,Drama,Cooking\nBob,Cooking,Drama\nCy,Cookng,Drama\n"
    clubs = "Autumn clubs;;\n;;\nClub;Room;Max pupils\nDrama;Hall;2\nCooking;Kitchen;3\n"
    give(page, program, a_csv="Pupil,Choice 1,Choice 2\n" + rows, b_csv=clubs)
    page.press('Read "Cookng" as "Cooking"')
    page.allocate()
    assert page.result()["matching"] == {"Ann": "Drama", "Bob": "Cooking", "Cy": "Cooking"}


def test_a_bad_seed_stops_only_the_allocation(page, program):
    give(page, program, a_csv=CHOICES)
    page.press("Other ways to allocate")
    page.type("#seed", -1)
    page.type("#capacity", 1)
    assert page.allocate().startswith("The seed must be a whole number")
    page.type("#seed", 1)
    assert page.allocate() == "All 3 students are placed."
