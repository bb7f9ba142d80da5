"""What the tests of the prompt and of the dashboard's selling views share."""

import pytest


@pytest.fixture
def payable(wallet):
    """The owner has said how to be paid, so a prompt offers Accept."""
    wallet.ask("PUT", "/v1/payment", {"enabled": True, "instructions": "A voucher"})


def audit(browser, page, name, *, in_firefox=False):
    """Light, dark and narrow. Axe is slow, so Firefox checks only the main screens."""
    if in_firefox or browser.kind == "chromium":
        page.audit(name)
        page.audit_narrow(name)


def share(fraction):
    return f"{round(100 * fraction, 1):g}%"


def cells(page, table):
    """A table's rows, by their first cell."""
    rows = page.wait(
        """const rows = [...document.querySelectorAll(`${args[0]} tbody tr`)];
        return rows.length && rows.map((row) => [...row.cells].map((c) => c.innerText.trim()));""",
        table,
    )
    return {name: rest for name, *rest in rows}


def verdicts(page):
    """For each category in the table of verdicts: its verdict, then its shares."""
    return page.wait(
        """const groups = [...document.querySelectorAll(".verdicts tbody")];
        const texts = (row) => [...row.cells].map((cell) => cell.innerText.trim());
        return Object.fromEntries(groups.flatMap(({ rows: [heading, ...rows] }) =>
            rows.map(texts).map(([name, ...shares]) => [name, [...texts(heading), ...shares]])));"""
    )


def verdict(row):
    return f"Hint: {row['hint']}" if row["hint"] else row["verdict"].capitalize()
