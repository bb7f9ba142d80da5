"""The core gives next steps as data. The terminal and the pages each have their own words."""

import ast
import json
import re
import subprocess

import msgspec

from louver import steps
from louver.steps import Do, Notice
from tests.support.imports import PACKAGE

CORE = ("categories", "disclosure", "sources", "vault", "wallet", "api/routes", "api/handling")
COMMAND_OR_FLAG = re.compile(r"`louver [a-z]|(?<![\w-])--[a-z]{3}")
NEEDS_A_TERMINAL = {
    *(Do.stop_daemon, Do.renew_keyring, Do.replace_wallet, Do.replace_damaged),
    *(Do.pair, Do.copy_code, Do.get_new_code, Do.change_by_hand, Do.give_covariance),
}
EXAMPLES = [
    (
        steps.give({"spending": "positive"}, when="If it is not"),
        "If it is not, give `--spending positive`.",
        "If it is not, set “Spending is: positive”.",
    ),
    (
        steps.give(steps.columns(amount=2), steps.columns(debit=4, credit="")),
        "Import it again with `--column amount=2` or `--column debit=4 --column credit=NUMBER`.",
        "Set “Amount: column 2” or “Money out: column 4” and “Money in”.",
    ),
    (
        steps.give({"date_order": "dmy"}, {"encoding": ""}),
        "Import it again with `--date-order dmy` or `--encoding`.",
        "Set “Date order: day first” or “Encoding”.",
    ),
    (steps.leave_out("columns"), "Leave out --column.", "Leave “Columns” on Automatic."),
    (
        steps.leave_out("columns.direction"),
        "Leave out --column direction.",
        "Leave “Direction” on Automatic.",
    ),
    (
        Do.choose_currency(profile="{bills}"),
        "To count another currency, run `louver sources currency {bills} CODE`.",
        "To count another currency, choose it under Currency, on the Profile page.",
    ),
]


def on_a_page(notices):
    module = (PACKAGE.parents[1] / "extension/wallet/steps.js").as_uri()
    script = f"""import {{ sentencesOf }} from "{module}";
        console.log(JSON.stringify(sentencesOf({{ notices: JSON.parse(process.argv[1]) }})));"""
    command = ["node", "--input-type=module", "-e", script, msgspec.json.encode(notices)]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def strings(node):
    """The strings of a module, but for its docstrings."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    elif not (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
        for child in ast.iter_child_nodes(node):
            yield from strings(child)


def commands_named_in(*parts, package=PACKAGE):
    return [
        text
        for path in package.rglob("*.py")
        if path.relative_to(package).as_posix().startswith(parts)
        for text in strings(ast.parse(path.read_bytes()))
        if COMMAND_OR_FLAG.search(text)
    ]


def test_the_core_names_no_command_and_no_flag():
    assert commands_named_in(*CORE, "errors.py") == []
    assert commands_named_in("", package=PACKAGE.parents[1] / "protocol/louver_cashu") == []
    assert Do.unlock.value in commands_named_in("steps.py")


def test_every_step_is_used():
    source = "".join(path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py"))
    assert [step for step in Do if f"Do.{step.name}(" not in source] == []


def test_each_door_has_its_own_words():
    notices = [Notice("Why.", step) for step, _, _ in EXAMPLES]
    assert steps.sentences(notices) == [f"Why. {words}" for _, words, _ in EXAMPLES]
    assert on_a_page(notices) == [f"Why. {words}" for _, _, words in EXAMPLES]


def test_a_page_sends_the_owner_to_a_terminal_only_for_what_it_cannot_do():
    shown = on_a_page([Notice("", step(profile="a", mint="b")) for step in Do])
    named = {step for step, text in zip(Do, shown, strict=True) if COMMAND_OR_FLAG.search(text)}
    assert named == NEEDS_A_TERMINAL
