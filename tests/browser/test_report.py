import pytest
from driving import chromium, violations
from helpers import DEMO
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys


@pytest.fixture(scope="module")
def browser():
    with chromium() as driver:
        yield driver


def show(browser, program, *arguments):
    program.run(*arguments, "-o", "report.html")
    browser.get((program.folder / "report.html").as_uri())


def shown_rows(browser, table):
    script = (
        "return [...document.querySelectorAll(arguments[0])].filter(r => r.checkVisibility()).map(r => r.innerText)"
    )
    return [row.split("\t") for row in browser.execute_script(script, f"#table-{table} tbody tr")]


def test_search_works_from_the_keyboard(browser, program):
    show(browser, program, "solve", *DEMO)
    matching = program.json("solve", *DEMO)["matching"]
    assert browser.find_element(By.TAG_NAME, "h1").text == "All 40 students are placed."
    assert {row[0]: row[1] for row in shown_rows(browser, 0)} == matching
    for _ in range(10):
        webdriver.ActionChains(browser).send_keys(Keys.TAB).perform()
        if browser.switch_to.active_element.tag_name == "input":
            break
    browser.switch_to.active_element.send_keys("chloe")
    assert [row[:2] for row in shown_rows(browser, 0)] == [["Chloé Okoro", matching["Chloé Okoro"]]]
    assert browser.find_element(By.CSS_SELECTOR, "[role=status]").text == "1 of 40 rows match."
    browser.switch_to.active_element.send_keys(Keys.BACKSPACE * 5)
    assert len(shown_rows(browser, 0)) == 40


@pytest.mark.parametrize("command", [["solve"], ["compare"], ["verify", "--matching", "stable.csv"]])
def test_it_fits_a_phone_and_loads_nothing(browser, program, command):
    program.run("solve", *DEMO, "--rule", "stable", "-o", "stable.csv")
    browser.execute_cdp_cmd(
        "Emulation.setDeviceMetricsOverride", {"width": 360, "height": 740, "deviceScaleFactor": 1, "mobile": True}
    )
    show(browser, program, *command, *DEMO)
    assert browser.execute_script("return document.documentElement.scrollWidth") <= 360
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0
    assert f"popmatch {command[0]} --agents" in browser.find_element(By.TAG_NAME, "main").get_attribute("textContent")
    browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def test_names_never_become_markup(browser, program):
    names = ["<b>bold</b>", "</td><script>document.title='x'</script>", '"><img src=x>', "{{script}}"]
    show(browser, program, "solve", program.file("m.json", {"agents": {name: [name] for name in names}}))
    assert [row[:2] for row in shown_rows(browser, 0)] == [[name, name] for name in names]
    assert len(browser.find_elements(By.CSS_SELECTOR, "script, img, td b")) == 1


def test_it_reads_without_javascript(program):
    with chromium(scripts=False) as browser:
        show(browser, program, "solve", *DEMO, "--rule", "stable")
        assert not browser.find_elements(By.TAG_NAME, "input")
        assert "Full of people ranked higher" in browser.find_element(By.ID, "table-2").text


def test_fifty_thousand_agents_can_be_searched(browser, program):
    program.run("generate", "--agents", 50000, "--seats", 20, "-o", "m.txt")
    show(browser, program, "solve", "m.txt", "--rule", "popular")
    browser.find_element(By.TAG_NAME, "input").send_keys("a49999")
    assert [row.text.split()[0] for row in browser.find_elements(By.CSS_SELECTOR, "#table-0 .found tbody tr")] == [
        "a49999"
    ]


def test_it_leads_with_the_outcome_and_folds_the_proof(browser, program):
    show(browser, program, "allocate", *DEMO)
    seen = browser.find_element(By.TAG_NAME, "main").text
    assert "agent" not in seen.lower()
    assert seen.index("2nd choice") < seen.index("By student") < seen.index("The proof")
    assert "What is guaranteed" not in seen
    assert violations(browser) == []
    browser.execute_script("dispatchEvent(new Event('beforeprint'))")
    assert "What is guaranteed" in browser.find_element(By.TAG_NAME, "main").text


@pytest.mark.parametrize("command", ["allocate", "compare"])
def test_every_rank_is_shown(browser, program, command):
    jobs = [f"j{at}" for at in range(40)]
    show(browser, program, command, program.file("m.json", {"agents": {f"a{at}": jobs for at in range(40)}}))
    chart = browser.find_element(By.TAG_NAME, "figure").text
    assert "4th choice" in chart
    assert "40th choice" in chart
