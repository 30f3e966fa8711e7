"""Times the page in Chromium, from opening it to the allocation."""

import shutil
import statistics
import time
from pathlib import Path

from common import ROOT, Bench, header, row
from selenium.webdriver.chrome.options import Options
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.chrome.webdriver import WebDriver
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait


def allocate_once(files: list[Path]) -> tuple[float, str]:
    options = Options()
    for flag in ("--headless=new", "--no-sandbox", "--disable-dev-shm-usage", "--disable-background-networking"):
        options.add_argument(flag)
    with WebDriver(options, Service(shutil.which("chromedriver"))) as browser:
        start = time.perf_counter()
        browser.get((ROOT / "dist/popmatch.html").as_uri())
        browser.find_element(By.ID, "chooser").send_keys("\n".join(str(file.resolve()) for file in files))
        browser.find_element(By.ID, "allocate").click()
        headline = WebDriverWait(browser, 300, 0.05).until(lambda _: browser.find_element(By.CSS_SELECTOR, "#lead h2"))
        return time.perf_counter() - start, headline.text


def in_the_page(bench: Bench, paths: list[Path]) -> None:
    header("In the page", "Time", "It says")
    markets = {"the example": [ROOT / "examples/students.csv", ROOT / "examples/projects.csv"]}
    markets |= {path.name: sorted(path.glob("*.csv")) if path.is_dir() else [path] for path in paths}
    for label, files in markets.items():
        runs = [allocate_once(files) for _ in range(bench.runs)]
        row(label, f"{statistics.median(seconds for seconds, _ in runs):.1f} s", runs[0][1])
