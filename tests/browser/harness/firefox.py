"""Firefox, through Marionette."""

import os
import subprocess
from contextlib import contextmanager, suppress

from marionette_driver.addons import Addons
from marionette_driver.errors import NoSuchWindowException
from marionette_driver.keys import Keys
from marionette_driver.marionette import Marionette

from louver.demo.browsers import QUIET_FIREFOX, write_preferences
from tests.browser.harness.page import until
from tests.support.daemons import PATIENCE

_KEYS = {
    "ArrowDown": Keys.ARROW_DOWN,
    "ArrowLeft": Keys.ARROW_LEFT,
    "ArrowRight": Keys.ARROW_RIGHT,
    "ArrowUp": Keys.ARROW_UP,
    "Backspace": Keys.BACK_SPACE,
    "End": Keys.END,
    "Enter": Keys.RETURN,
    "Escape": Keys.ESCAPE,
    "Home": Keys.HOME,
    "Tab": Keys.TAB,
}
_THRIFTY = {
    # Spare processes cost more to start than they save here.
    "dom.ipc.processPrelaunch.enabled": False,
    "dom.ipc.keepProcessesAlive.web": 1,
    "dom.ipc.processCount": 1,
    "fission.autostart": False,
    "browser.tabs.remote.separatePrivilegedContentProcess": False,
    "browser.sessionhistory.max_total_viewers": 0,
    # Every frame is drawn in software.
    "layout.frame_rate": 30,
    "ui.caretBlinkTime": 0,
    "ui.prefersReducedMotion": 1,
    # Firefox would study each page and each field.
    "browser.ml.enable": False,
    "browser.newtab.preload": False,
    "browser.newtabpage.enabled": False,
    "browser.pagethumbnails.capturing_disabled": True,
    "browser.sessionstore.max_tabs_undo": 0,
    "browser.translations.enable": False,
    "extensions.formautofill.addresses.supported": "off",
    "extensions.formautofill.creditCards.supported": "off",
    "layout.spellcheckDefault": 0,
    "reader.parse-on-load.enabled": False,
}


@contextmanager
def launch(program, folder, extension, hosts):
    """`hosts` are names that lead to this computer. No other name resolves."""
    profile = folder / "profile"
    profile.mkdir()
    testing = {
        "marionette.port": 0,
        "network.dns.localDomains": ",".join(hosts),
        "browser.download.folderList": 2,
        "browser.download.dir": str(folder / "downloads"),
        "browser.download.alwaysOpenPanel": False,
    }
    write_preferences(profile, QUIET_FIREFOX | _THRIFTY | testing)
    process = subprocess.Popen(
        [
            program,
            "--headless",
            "--marionette",
            "-remote-allow-system-access",
            "--profile",
            profile,
        ],
        env=os.environ | {"MOZ_HEADLESS_WIDTH": "1366", "MOZ_HEADLESS_HEIGHT": "1000"},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    try:
        announced = profile / "MarionetteActivePort"
        port = until(lambda: announced.exists() and announced.read_text(), "Firefox to start")
        driver = Marionette("127.0.0.1", int(port))
        driver.start_session({"acceptInsecureCerts": True})
        driver.timeout.script = PATIENCE
        driver.navigate("data:text/plain,home")  # A blank tab would be taken for the dashboard.
        yield Firefox(driver, Addons(driver).install(str(extension), temp=True))
        driver.delete_session()
    finally:
        process.terminate()
        process.wait()


class Firefox:
    def __init__(self, driver, addon):
        self.driver, self._addon = driver, addon
        self._home = self._current = driver.current_window_handle
        self.base = self.privileged(
            "return WebExtensionPolicy.getByID(arguments[0]).getURL('')", addon
        ).rstrip("/")

    def open(self, url):
        self.turn_to(self._home)
        tab = Tab(self, self.driver.open("tab")["handle"], url)
        tab.front()
        tab.go(url)
        return tab

    def tabs(self):
        found = []
        for handle in self.driver.window_handles:
            with suppress(NoSuchWindowException):
                found.append(Tab(self, handle, self.turn_to(handle).get_url()))
        return found

    def stop_background(self):
        state = self.privileged(
            """const { extension } = WebExtensionPolicy.getByID(arguments[0]);
            return extension.terminateBackground({ disableResetIdleForTest: true })
                .then(() => extension.backgroundState);""",
            self._addon,
        )
        assert state != "running"

    def turn_to(self, handle, *, focus=False):
        if focus or handle != self._current:
            self.driver.switch_to_window(handle, focus=focus)
            self._current = handle
        return self.driver

    def privileged(self, script, *args):
        with self.turn_to(self._home).using_context("chrome"):
            return self.driver.execute_script(script, args)


class Tab:
    kind = "firefox"

    def __init__(self, firefox, handle, url):
        self._firefox, self.id, self.url = firefox, handle, url

    @property
    def _driver(self):
        return self._firefox.turn_to(self.id)

    @property
    def closed(self):
        return self.id not in self._firefox.driver.window_handles

    def evaluate(self, expression):
        return self._driver.execute_script(f"return {expression}", sandbox=None, new_sandbox=False)

    def click(self, x, y):
        mouse = self._driver.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
        with suppress(NoSuchWindowException):  # The click may close the window.
            mouse.pointer_move(x, y, duration=0).click().perform()

    def type(self, text):
        with suppress(NoSuchWindowException):
            self._driver.actions.sequence("key", "keyboard").send_keys(text).perform()

    def press(self, key):
        self.type(_KEYS.get(key, key))

    def pick_file(self, path):
        self._driver.find_element("css selector", "input[type=file]").send_keys(str(path))

    def set_scheme(self, scheme):
        """For this tab alone. The system's setting would redraw all of Firefox."""
        self._firefox.privileged(
            """const { NavigableManager } =
                ChromeUtils.importESModule("chrome://remote/content/shared/NavigableManager.sys.mjs");
            NavigableManager.getBrowserById(arguments[0])
                .browsingContext.prefersColorSchemeOverride = arguments[1];""",
            self.id,
            scheme,
        )

    def resize(self, width, height):
        more_x, more_y = self.evaluate("[outerWidth - innerWidth, outerHeight - innerHeight]")
        self._driver.set_window_rect(width=width + more_x, height=height + more_y)

    def screenshot(self):
        return self._driver.screenshot(format="binary")

    def front(self):
        self._firefox.turn_to(self.id, focus=True)

    def go(self, url):
        self._driver.navigate(url)

    def reload(self):
        self._driver.refresh()

    def close(self):
        with suppress(NoSuchWindowException):
            self._driver.close()
