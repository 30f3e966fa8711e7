"""Starts Chromium, Firefox or WebKit as a Selenium driver, with three more methods for what WebDriver leaves out.

save_downloads_in(folder) returns whether the engine can do so.
set_viewport(width, height) gives the document that size, in CSS pixels.
messages() returns the errors and requests that the engine has noted since the last call.
"""

import contextlib
import json
import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from marionette import Marionette
from selenium import webdriver
from selenium.webdriver.remote.file_detector import UselessFileDetector

ENGINES = ("chromium", "firefox", "webkit")
PATIENCE_SECONDS = 120


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"nothing came of {PATIENCE_SECONDS} seconds of waiting")
        time.sleep(0.02)
    return value


@contextlib.contextmanager
def running(command, **options):
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


class Chromium(webdriver.Chrome):
    def save_downloads_in(self, folder):
        self.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(folder)})
        return True

    def set_viewport(self, width, height):
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)

    def messages(self):
        """Whatever was logged on the console, and the address of every request."""
        events = [json.loads(entry["message"])["message"] for entry in self.get_log("performance")]
        requests = [event["params"]["request"] for event in events if event["method"] == "Network.requestWillBeSent"]
        urls = [request["url"] for request in requests if not request["url"].startswith(("blob:", "data:"))]
        return [f"console: {entry['message']}" for entry in self.get_log("browser")] + urls


@contextlib.contextmanager
def chromium(scripts=True):
    options = webdriver.ChromeOptions()
    for flag in ("--headless=new", "--no-sandbox", "--disable-dev-shm-usage", "--disable-background-networking"):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    if not scripts:
        options.add_experimental_option("prefs", {"profile.managed_default_content_settings.javascript": 2})
    with Chromium(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield driver


class Firefox(webdriver.Remote):
    def execute_in_window(self, script, *arguments):
        """Runs a script in Firefox's own window, round the document."""
        self.command_executor.request("Marionette:SetContext", {"value": "chrome"})
        try:
            return self.execute_script(script, *arguments)
        finally:
            self.command_executor.request("Marionette:SetContext", {"value": "content"})

    def save_downloads_in(self, folder):
        self.execute_in_window("Services.prefs.setStringPref('browser.download.dir', arguments[0])", str(folder))
        return True

    def set_viewport(self, width, height):
        # The window cannot be as narrow as a phone, but the document's box in it can.
        script = """
            const [width, height] = [...arguments].map((pixels) => `${pixels}px`);
            const limits = { minWidth: width, maxWidth: width, minHeight: height, maxHeight: height };
            Object.assign(gBrowser.selectedBrowser.style, limits);"""
        self.execute_in_window(script, width, height)

    def messages(self):
        """The uncaught errors, and what the security policy refused."""
        script = """
            const errors = Services.console.getMessageArray().filter(
                (each) => each instanceof Ci.nsIScriptError && each.flags === Ci.nsIScriptError.errorFlag &&
                    /^(file:|blob:|about:srcdoc)/.test(each.sourceName));
            Services.console.reset();
            return errors.map((each) => `console: ${each.errorMessage}`);"""
        return self.execute_in_window(script)


FIREFOX_PREFERENCES = {
    # Firefox then picks a free port, and writes it into the profile.
    "marionette.port": 0,
    # This means the folder of browser.download.dir.
    "browser.download.folderList": 2,
    "browser.download.alwaysOpenPanel": False,
}


@contextlib.contextmanager
def firefox():
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        lines = [f'user_pref("{name}", {json.dumps(value)});\n' for name, value in FIREFOX_PREFERENCES.items()]
        Path(profile, "user.js").write_text("".join(lines))
        program = shutil.which("firefox-esr") or "firefox"
        command = [program, "--headless", "--no-remote", "--marionette", "--profile", profile]
        # The variable permits `execute_in_window`.
        environment = os.environ | {"HOME": profile, "MOZ_REMOTE_ALLOW_SYSTEM_ACCESS": "1"}
        with running(command, env=environment, stdout=subprocess.DEVNULL):
            port_file = Path(profile, "MarionetteActivePort")
            port = int(wait_for(lambda: port_file.exists() and port_file.read_text()))
            options = webdriver.FirefoxOptions()
            with Firefox(Marionette(port), options=options, file_detector=UselessFileDetector()) as driver:
                yield driver


class WebKit(webdriver.WebKitGTK):
    def __init__(self, display, folder):
        options = webdriver.WebKitGTKOptions()
        options.binary_location = str(next(Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser")))
        options.add_argument("--automation")
        self.earlier_messages = []
        # The browser's own bars would keep the window wider than a phone.
        style = Path(folder, "gtk-3.0/gtk.css")
        style.parent.mkdir()
        style.write_text("* { margin: 0; padding: 0; border: none; min-width: 0; }")
        environment = os.environ | {"HOME": folder, "XDG_CONFIG_HOME": folder}
        environment |= {"DISPLAY": display, "GDK_BACKEND": "x11"}
        # Without a graphics card, compositing only takes time.
        environment["WEBKIT_DISABLE_COMPOSITING_MODE"] = "1"
        super().__init__(options, webdriver.WebKitGTKService(env=environment))

    def get(self, url):
        self.earlier_messages = self.messages()
        super().get(url)
        # WebKit keeps its console from a driver, so the document has to listen. What fails while it loads is missed.
        script = """
            window.notedErrors = [];
            const note = (text) => notedErrors.push(`console: ${text}`);
            addEventListener("error", (event) => note(event.message));
            addEventListener("unhandledrejection", (event) => note(event.reason));
            addEventListener("securitypolicyviolation", (event) => note(event.effectiveDirective));"""
        self.execute_script(script)

    def save_downloads_in(self, folder):
        # Its browser asks where to save each file, in a window that WebDriver cannot reach.
        return False

    def set_viewport(self, width, height):
        beside, above = self.execute_script("return [outerWidth - innerWidth, outerHeight - innerHeight]")
        self.set_window_size(width + beside, height + above)

    def messages(self):
        """The document's uncaught errors, and what the security policy refused."""
        earlier, self.earlier_messages = self.earlier_messages, []
        return earlier + self.execute_script("return window.notedErrors?.splice(0) ?? []")


@contextlib.contextmanager
def webkit():
    # WebKit needs a screen. Xvfb picks a free display, and prints its number when it is ready.
    screen = ["Xvfb", "-displayfd", "1", "-screen", "0", "1600x1200x24", "-nolisten", "tcp"]
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        running(screen, stdout=subprocess.PIPE) as server,
        WebKit(f":{int(server.stdout.readline())}", folder) as driver,
    ):
        yield driver


@contextlib.contextmanager
def start(engine):
    with {"chromium": chromium, "firefox": firefox, "webkit": webkit}[engine]() as driver:
        driver.set_script_timeout(PATIENCE_SECONDS)
        yield driver
