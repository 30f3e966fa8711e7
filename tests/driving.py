"""Drives the page, alike in each engine."""

import base64
import json

from engines import ENGINES, PATIENCE_SECONDS, chromium, start
from helpers import ROOT
from selenium.webdriver import Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

__all__ = ["ENGINES", "PAGE", "Page", "chromium", "start", "violations"]

PAGE = ROOT / "dist/popmatch.html"

# Where the engine cannot save a download, this keeps the Blob that the page hands to its link, by the file's name.
CATCH_DOWNLOADS = """
    const blobs = new Map();
    const createObjectURL = URL.createObjectURL;
    URL.createObjectURL = (blob) => {
        const url = createObjectURL(blob);
        blobs.set(url, blob);
        return url;
    };
    window.caughtDownloads = new Map();
    const click = HTMLElement.prototype.click;
    HTMLAnchorElement.prototype.click = function () {
        if (this.download) caughtDownloads.set(this.download, blobs.get(this.href));
        else click.call(this);
    };"""
TAKE_DOWNLOAD = """
    const [name, done] = arguments;
    const reader = new FileReader();
    reader.onload = () => done(reader.result.split(",").pop());
    reader.readAsDataURL(caughtDownloads.get(name));
    caughtDownloads.delete(name);"""


def violations(browser):
    """What axe-core finds inaccessible, in the document and in each frame that is shown."""
    browser.execute_script((ROOT / "page/node_modules/axe-core/axe.min.js").read_text())
    script = "window.axe.run({ iframes: false }).then((results) => arguments[0](results.violations))"
    found = [(each["id"], each["nodes"][0]["html"][:200]) for each in browser.execute_async_script(script)]
    for frame in browser.find_elements(By.TAG_NAME, "iframe"):
        if frame.is_displayed():
            browser.switch_to.frame(frame)
            found += violations(browser)
            browser.switch_to.parent_frame()
    return found


class Page:
    def __init__(self, browser, downloads=None):
        self.browser, self.downloads = browser, downloads
        self.catches_downloads = bool(downloads) and not browser.save_downloads_in(downloads)
        self.reload()

    def reload(self):
        """Opens the page afresh. Each driver agrees by itself to leave unsaved work."""
        self.browser.get(PAGE.as_uri())
        if self.catches_downloads:
            self.browser.execute_script(CATCH_DOWNLOADS)

    def warns_before_leaving(self):
        script = "return !window.dispatchEvent(new Event('beforeunload', { cancelable: true }))"
        return self.browser.execute_script(script)

    def resize(self, width, height=740):
        """The size lasts as long as the browser, and includes any scroll bar."""
        self.browser.set_viewport(width, height)
        self.wait(lambda: self.browser.execute_script("return innerWidth") == width)

    def overflow(self):
        """By how many pixels the document is wider than the viewport."""
        script = "const root = document.documentElement; return root.scrollWidth - root.clientWidth"
        return self.browser.execute_script(script)

    def screenshot(self, path):
        path.write_bytes(self.browser.get_screenshot_as_png())

    def wait(self, condition):
        return WebDriverWait(self.browser, PATIENCE_SECONDS, 0.02).until(lambda _: condition())

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def text(self, selector):
        """The visible text, a line for each block. WebKit's driver would run the blocks together."""
        script = "return arguments[0].checkVisibility() ? arguments[0].innerText : ''"
        lines = self.browser.execute_script(script, self.find(selector)).splitlines()
        return "\n".join(" ".join(line.split()) for line in lines if line.strip())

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
        field = self.find(selector)
        # Only Chromium lets go of Control within one call.
        field.send_keys(Keys.CONTROL, "a")
        field.send_keys(Keys.BACKSPACE, str(text), Keys.TAB)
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
        path = self.downloads / name
        path.unlink(missing_ok=True)
        self.press(button)
        if self.catches_downloads:
            self.wait(lambda: self.browser.execute_script("return caughtDownloads.has(arguments[0])", name))
            path.write_bytes(base64.b64decode(self.browser.execute_async_script(TAKE_DOWNLOAD, name)))
        else:
            # Firefox first makes an empty file of the name. Both engines fill another, and then rename it.
            self.wait(lambda: path.exists() and path.stat().st_size > 0)
        return path

    def command(self):
        return self.find("#command").get_property("textContent")

    def result(self):
        self.browser.execute_script("document.getElementById('json-downloads').closest('details').open = true")
        return json.loads(self.download("Result as JSON", "result.json").read_text())

    def complaints(self):
        """The errors since the last call. Chromium also tells of every request, but for the page and its blobs."""
        # Chromium notes it when it holds back the warning of unsaved work, as it does until the first click.
        return [each for each in self.browser.messages() if each != PAGE.as_uri() and "'beforeunload'" not in each]
