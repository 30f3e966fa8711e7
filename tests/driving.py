"""Drives Chromium, and the page in it."""

import contextlib
import json
import shutil

from helpers import ROOT
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

PAGE = ROOT / "dist/popmatch.html"


@contextlib.contextmanager
def chromium(scripts=True):
    options = webdriver.ChromeOptions()
    for flag in ("--headless=new", "--no-sandbox", "--disable-dev-shm-usage", "--disable-background-networking"):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    if not scripts:
        options.add_experimental_option("prefs", {"profile.managed_default_content_settings.javascript": 2})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield driver


def violations(browser):
    """What axe-core finds inaccessible."""
    browser.execute_script((ROOT / "page/node_modules/axe-core/axe.min.js").read_text())
    found = browser.execute_async_script("axe.run().then(results => arguments[0](results.violations))")
    return [(each["id"], each["nodes"][0]["html"][:200]) for each in found]


class Page:
    def __init__(self, browser, downloads=None):
        self.browser, self.downloads = browser, downloads
        browser.get(PAGE.as_uri())
        if downloads:
            browser.execute_cdp_cmd(
                "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(downloads)}
            )

    def wait(self, condition):
        return WebDriverWait(self.browser, 120, 0.02).until(lambda _: condition())

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def text(self, selector):
        return self.find(selector).text

    def settle(self):
        self.wait(lambda: self.find("body").get_attribute("aria-busy") != "true")

    def press(self, name):
        """The button or summary of this name, in the dialog if one is open. A remark in brackets may follow."""
        script = """
            const scope = document.querySelector("dialog[open]") ?? document;
            return [...scope.querySelectorAll("button, summary")].find(
                (each) => each.checkVisibility() &&
                    [each.ariaLabel ?? each.innerText, each.innerText.split(" (")[0]].includes(arguments[0]));"""
        self.wait(lambda: self.browser.execute_script(script, name)).click()
        self.settle()

    def type(self, selector, text):
        self.find(selector).send_keys(webdriver.Keys.CONTROL, "a", webdriver.Keys.NULL, str(text), webdriver.Keys.TAB)
        self.settle()

    def choose(self, *paths):
        self.find("input[type=file][multiple]").send_keys("\n".join(map(str, paths)))
        self.settle()

    def allocate(self, button="Allocate"):
        self.press(button)
        return self.finish()

    def finish(self):
        self.settle()
        self.wait(lambda: not self.find("#working").is_displayed())
        return self.text("#problem") or self.text("#lead h2")

    def download(self, button, name):
        (self.downloads / name).unlink(missing_ok=True)
        self.press(button)
        self.wait(lambda: (self.downloads / name).exists() and not list(self.downloads.glob("*.crdownload")))
        return self.downloads / name

    def result(self):
        return json.loads(self.download("Result as JSON", "result.json").read_text())

    def complaints(self):
        """Whatever was logged on the console, and every request but for the page itself and its own blobs."""
        events = [json.loads(entry["message"])["message"] for entry in self.browser.get_log("performance")]
        urls = [event["params"]["request"]["url"] for event in events if event["method"] == "Network.requestWillBeSent"]
        return self.browser.get_log("browser") + [
            url for url in urls if url != PAGE.as_uri() and not url.startswith(("blob:", "data:"))
        ]
