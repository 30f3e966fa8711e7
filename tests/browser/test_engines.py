"""The page's main path, from a file, in each engine."""

import json

import pytest
from driving import ENGINES, Page, start, violations
from helpers import ROOT

WEEK = [ROOT / "examples/week/pupils.csv", ROOT / "examples/week/workshops.csv"]


@pytest.fixture(scope="module", params=ENGINES)
def browser(request):
    with start(request.param) as driver:
        yield driver


@pytest.fixture
def page(browser, tmp_path):
    opened = Page(browser, tmp_path)
    opened.resize(360)
    yield opened
    assert opened.complaints() == []


def check_screen(page):
    assert violations(page.browser) == []
    assert page.overflow() == 0


def sheets_of(page, button):
    page.press(button)
    page.wait(lambda: page.find("#sheets").is_displayed())
    check_screen(page)
    text = page.browser.execute_script("return document.getElementById('sheets').contentDocument.body.innerText")
    return " ".join(text.split())


def test_a_week_is_handed_out_saved_reopened_and_changed(page, program):
    check_screen(page)
    page.choose(*WEEK)
    page.find("[aria-label='Mix by Class']").click()
    page.type("[aria-label='Seats of Robotics (Mon)']", 12)
    check_screen(page)
    assert page.allocate().startswith("All 60 pupils")
    check_screen(page)
    published = page.result()["matching"]

    page.type("#title", "Summer week")
    assert "Summer week" in sheets_of(page, "A list for each door")
    page.press("Close")
    slips = sheets_of(page, "A timetable for each pupil")
    assert slips.count("Summer week") >= 60
    assert all(pupil in slips for pupil in published)
    page.download("Download", "slips.html")
    page.press("Close")
    assert "is marked as published" in page.text("#published")
    assert page.warns_before_leaving()
    work = page.download("Save your work", "Summer week.popmatch")
    assert not page.warns_before_leaving()
    assert program.json("allocate", work)["matching"] == published

    page.reload()
    page.choose(work)
    page.finish()
    assert not page.warns_before_leaving()
    assert page.find("[aria-label='Mix by Class']").is_selected()
    assert page.find("[aria-label='Seats of Robotics (Mon)']").get_property("value") == "12"
    assert page.result()["matching"] == published

    page.type("#withdraw-name", "Ada Cedar")
    page.press("Withdraw")
    check_screen(page)
    assert page.allocate("Allocate again with these changes").startswith("All 59 pupils")
    check_screen(page)
    del published["Ada Cedar"]
    assert page.result()["matching"] == published
    assert "Ada Cedar" in page.text("#lead")
    assert json.loads(page.download("Save your work", "Summer week.popmatch").read_text())["published"]


def test_the_questions_and_the_comparison_are_accessible(page, program):
    page.choose(program.folder / program.file("a.csv", "Name,p,q\nAnn,5,3\nBob,2,4\n"))
    check_screen(page)
    page.choose(program.folder / program.file("b.csv", "Name,p,q\nAnn,5,3\nBob,2,4\nCy,1,2\n"))
    assert "Does it replace it?" in page.text("#lookalike")
    check_screen(page)
    page.reload()
    page.press("Try an example")
    for fold in ("More wishes", "Other ways to allocate", "Compare them all"):
        page.press(fold)
    page.wait(lambda: page.text("#comparison"))
    check_screen(page)
    page.allocate()
    page.press("Ada Abara")
    page.press("Ban Robotics")
    check_screen(page)


def test_the_checks_notice_faults_that_are_put_in(page):
    script = """
        const frame = Object.assign(document.createElement("iframe"), { title: "A form", width: 500 });
        frame.srcdoc = "<!DOCTYPE html><html lang=en><title>A form</title><main><h1>A form</h1><input></main>";
        frame.style.maxWidth = "none";
        frame.onload = () => arguments[0]();
        document.querySelector("main").prepend(frame);
        setTimeout(() => { throw new Error("put in"); });"""
    page.browser.execute_async_script(script)
    assert violations(page.browser) == [("label", "<input>")]
    assert page.overflow() > 0
    assert len(page.complaints()) == 1


def test_a_warning_does_not_keep_the_driver_from_reloading(page):
    # A browser warns only after the user has done something.
    page.press("Try an example")
    page.browser.execute_script("window.addEventListener('beforeunload', (event) => event.preventDefault())")
    assert page.warns_before_leaving()
    page.reload()
    assert not page.warns_before_leaving()
