"""No sentence of the daemon sends the owner to a terminal for what the extension can do."""

import ast
import re
from pathlib import Path

import louver
from tests.browser.harness.browser import chromium_only

PACKAGE = Path(louver.__file__).parent
FOLDERS = ("errors.py", "api/handling", "payments", "sources", "vault", "wallet")
COMMAND_OR_FLAG = re.compile(r"louver [a-z][a-z-]*(?: set)?|(?<![\w-])--[a-z]+")
TERMINAL_ONLY = {
    *("louver start", "louver stop", "louver pair", "louver service", "louver restore"),
    *("louver profile set", "--covariance", "--keyring", "--replace"),
}
EXAMPLES = {
    "Spending was taken to be negative. If it is not, give `--spending positive`.": (
        "Spending was taken to be negative. If it is not, set “Spending is: positive”."
    ),
    "Import it again with `--column amount=2` or `--column amount=3`.": (
        "Set “Amount: column 2” or “Amount: column 3”."
    ),
    "Give `--column debit=4 --column credit=3`.": (
        "Set “Money out: column 4” and “Money in: column 3”."
    ),
    "--column cannot be used: ofx names its own fields. Leave out --column.": (
        "“Columns” cannot be used: ofx names its own fields. Leave “Columns” on Automatic."
    ),
    "To count another currency, run `louver sources currency spending CODE`.": (
        "To count another currency, go to Profile > Currency in the dashboard."
    ),
    "If they are not, run `louver sources currency spending --unnamed CODE`.": (
        "If they are not, go to Profile > Currency in the dashboard."
    ),
    "Run `louver serve`.": "Run `louver start`.",
}


def sentences(node):
    """The strings of a module but for its docstrings, with `x` for each formatted value."""
    if isinstance(node, ast.JoinedStr):
        yield "".join(part.value if isinstance(part, ast.Constant) else "x" for part in node.values)
    elif isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    elif not (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
        for child in ast.iter_child_nodes(node):
            yield from sentences(child)


@chromium_only
def test_commands_and_flags_become_views_and_controls(running):
    def reworded(texts):
        return running.backstage.run("return args.map(window.backstage.withoutCommands)", *texts)

    assert reworded(EXAMPLES) == list(EXAMPLES.values())
    # A command that is put together at run time is among the examples instead.
    texts = [
        text
        for path in PACKAGE.rglob("*.py")
        if path.relative_to(PACKAGE).as_posix().startswith(FOLDERS)
        for text in sentences(ast.parse(path.read_text(encoding="utf-8")))
        if text.endswith(".") and "`x " not in text and COMMAND_OR_FLAG.search(text)
    ]
    assert len(texts) > 40
    assert [
        text for text in reworded(texts) if set(COMMAND_OR_FLAG.findall(text)) - TERMINAL_ONLY
    ] == []
