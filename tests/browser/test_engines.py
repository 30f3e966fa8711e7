"""The page's main path, from a file, in each engine."""

import pytest
from driving import Page, start, violations
from helpers import ROOT


@pytest.fixture(scope="module", params=["chromium", "firefox"])
def browser(request):
    with start(request.param) as driver:
        yield driver


@pytest.fixture
def page(browser, tmp_path):
    opened = Page(browser, tmp_path)
    opened.resize(360)
    yield opened
    assert opened.complaints() == []


def test_chosen_files_give_the_allocation_of_the_example(page):
    page.press("Try an example")
    assert page.allocate() == "All 40 students are placed."
    assert violations(page.browser) == []
    assert page.overflow() == 0
    matching = page.result()["matching"]

    page.reload()
    page.choose(ROOT / "examples/students.csv", ROOT / "examples/projects.csv")
    page.allocate()
    assert page.result()["matching"] == matching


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
