"""A tab or window, as its user meets it: by the words on it. Everything that looks, waits."""

import json
import os
import time
from importlib.resources import files
from pathlib import Path

from tests.support.daemons import PATIENCE

_AXE = files("axe_playwright_python").joinpath("axe.min.js").read_text(encoding="utf-8")
_CONTROL = """
    const words = (e) => [e.innerText, e.ariaLabel, e.labels?.[0]?.innerText];
    const rank = (e) => Math.max(...words(e).map((text) => {
        const tidy = (text ?? "").trim().replace(/\\s+/g, " ");
        return tidy === args[1] ? 2 : Number(tidy.startsWith(args[1]));
    }));
    const [found] = [...(document.querySelector("dialog") ?? document).querySelectorAll(args[0])]
        .filter((e) => e.checkVisibility() && rank(e))
        .sort((a, b) => rank(b) - rank(a));
    // A window that is still coming to the front would guard the button again, under the pointer.
    if (found?.matches("[data-guarded]:disabled") && document.hasFocus()) window.skipSecond?.();
    if (!found || found.disabled) return null;
    found.scrollIntoView({ block: "nearest" });
    const box = found.getBoundingClientRect();
    const point = [box.x + box.width / 2, box.y + box.height / 2].map(Math.round);
    if (found.contains(document.elementFromPoint(...point))) return point;
    found.scrollIntoView({ block: "center" });
"""
_BROKEN_WORDS = """
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const [range, broken] = [new Range(), []];
    while (texts.nextNode()) {
        const text = texts.currentNode;
        if (text.parentElement.closest(".unseen")) continue;
        for (const { 0: word, index } of text.data.matchAll(/(?<![a-z])[a-z]{2,20}(?![a-z])/gi)) {
            range.setStart(text, index);
            range.setEnd(text, index + word.length);
            const boxes = [...range.getClientRects()].filter((box) => box.width > 0);
            const isLong = text.parentElement.closest("bdi.long, code, .mono");
            if (!isLong && new Set(boxes.map((box) => box.top)).size > 1) broken.push(word);
        }
    }
    return broken;
"""
_CLICKABLE = "button, a, summary, input, select, [role=tab]"
_TYPED = 5


def until(look, what="a condition"):
    """The first true value of `look()`. `what` may be a function, called only on failure."""
    deadline = time.monotonic() + float(os.environ.get("LOUVER_PATIENCE", PATIENCE))
    pause = 0.02
    while not (value := look()):
        assert time.monotonic() < deadline, f"waited for {what() if callable(what) else what}"
        time.sleep(pause := min(1.3 * pause, 0.15))
    return value


class Page:
    """`tab` is one browser's driver of it."""

    def __init__(self, tab):
        self._tab = tab

    def run(self, body, *args):
        """Run the body of an async function as the page itself. It reads its `args` array."""
        call = f"(async (args) => {{ {body}\n}})({json.dumps(args)})"
        outcome = json.loads(
            self._tab.evaluate(
                f"{call}.then((value) => ({{ value }}), (e) => ({{ error: `${{e}}` }}))"
                ".then(JSON.stringify)"
            )
        )
        assert "error" not in outcome, outcome["error"]
        return outcome.get("value")

    def wait(self, body, *args):
        """The first true result of `run`."""
        return until(lambda: self.run(body, *args), lambda: f"{body} in:\n{self.text()}")

    def text(self, selector="body"):
        """What is visible there now, with each run of white space as one space."""
        found = self.run("return document.querySelector(args[0])?.innerText", selector)
        return " ".join((found or "").split())

    def see(self, words, selector="body"):
        until(lambda: words in self.text(selector), lambda: f"{words!r} in:\n{self.text()}")
        return self

    def click(self, words):
        """Click, with the mouse, the control whose name is or starts with `words`."""
        self.click_at(*self._control(_CLICKABLE, words))

    def click_at(self, x, y):
        self._tab.click(round(x), round(y))

    def fill(self, label, text):
        """Type over whatever a field holds. Keys are slow, so a long text begins with a paste."""

        def enter():
            """A page that is still being drawn may move the field away from the pointer."""
            self.click_at(*self._control("input, textarea", label))
            return self.run("return document.activeElement.matches('input, textarea')")

        until(enter, f"the keyboard in {label!r}")
        self.run(
            """document.activeElement.select();
            if (args[0]) document.execCommand("insertText", false, args[0]);""",
            text[:-_TYPED],
        )
        self._tab.type(text[-_TYPED:]) if text else self.press("Backspace")

    def choose(self, label, option):
        """Pick from a list, whose menu is the browser's and out of a driver's reach."""
        self.run(
            """const list = document.elementFromPoint(...args[0]);
            list.value = [...list.options].find((option) => option.text.startsWith(args[1])).value;
            for (const type of ["input", "change"])
                list.dispatchEvent(new Event(type, { bubbles: true }));""",
            self._control("select", label),
            option,
        )

    def press(self, *keys):
        """Keys by their DOM names, such as "Tab", "Enter", "ArrowRight" and " "."""
        for key in keys:
            self._tab.press(key)

    def focused(self):
        """The name of whatever has the keyboard."""
        return self.run(
            """const e = document.activeElement;
            return e.ariaLabel ?? e.labels?.[0]?.innerText ?? e.innerText;"""
        )

    def violations(self, *rules):
        """What axe finds wrong with the page as it is now, by these rules or by all."""
        self.run("await Promise.allSettled(document.getAnimations().map((a) => a.finished))")
        if not self.run("return Boolean(window.axe)"):
            self._tab.evaluate(f"(async () => {{ {_AXE}\n}}).call(window)")
        return self.run(
            """const options = { resultTypes: ["violations"], preload: false, selectors: false };
            if (args.length) options.runOnly = args;
            const { violations } = await window.axe.run(document, options);
            return violations.flatMap((v) => v.nodes.map((n) => `${v.id}: ${n.html}`));""",
            *rules,
        )

    def audit(self, name):
        """Demand no axe violation, light or dark. LOUVER_SCREENSHOTS names a folder for both."""
        found = {}  # Checked at the end, so that the next test gets this tab in the light scheme.
        for scheme, rules in (("dark", ["color-contrast"]), ("light", [])):
            self.set_scheme(scheme)
            if folder := os.environ.get("LOUVER_SCREENSHOTS"):
                self.screenshot(Path(folder) / f"{name}-{self._tab.kind}-{scheme}.png")
            found[scheme] = self.violations(*rules)
        assert not any(found.values()), f"{name}: {found}"

    def broken_words(self):
        """The words that begin on one line and end on the next. Paths and keys may do that."""
        return self.run(_BROKEN_WORDS)

    def audit_narrow(self, name):
        """Demand that the page fits 400 px with no word broken. Firefox cannot be so narrow."""
        if self._tab.kind != "chromium":
            return
        size = self.run("return [innerWidth, innerHeight]")
        self.resize(400, 800)
        self.wait("return innerWidth === 400")
        if folder := os.environ.get("LOUVER_SCREENSHOTS"):
            for scheme in ("dark", "light"):
                self.set_scheme(scheme)
                self.screenshot(Path(folder) / f"{name}-400-{scheme}.png")
        broken = self.broken_words()
        fits = self.run("return document.documentElement.scrollWidth <= innerWidth")
        self.resize(*size)
        assert (broken, fits) == ([], True), name

    def inspect(self, name):
        """Both audits. Axe is slow, so Firefox runs it only where a test asks."""
        if self._tab.kind == "chromium":
            self.audit(name)
            self.audit_narrow(name)

    def pick_file(self, path):
        """Answer the page's file picker, whose window is the system's."""
        self._tab.pick_file(path)

    def drop_file(self, name, text):
        self.run(
            """const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([args[1]], args[0]));
            const how = { dataTransfer, bubbles: true, cancelable: true };
            document.querySelector("h1").dispatchEvent(new DragEvent("drop", how));""",
            name,
            text,
        )

    def set_scheme(self, scheme):
        self._tab.set_scheme(scheme)
        self.wait("return matchMedia(`(prefers-color-scheme: ${args[0]})`).matches", scheme)

    def screenshot(self, path):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(self._tab.screenshot())

    def resize(self, width, height):
        self._tab.resize(width, height)

    def front(self):
        self._tab.front()

    def reload(self):
        self._tab.reload()

    def close(self):
        self._tab.close()

    @property
    def closed(self):
        return self._tab.closed

    def _control(self, selector, words):
        return until(
            lambda: self.run(_CONTROL, selector, words),
            lambda: f"an enabled {words!r} in:\n{self.text()}",
        )
