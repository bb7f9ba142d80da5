"""The errors for a statement that cannot be imported."""

from louver import steps
from louver.errors import Invalid
from louver.sources.limits import MAX_TRANSACTIONS
from louver.sources.options import Options
from louver.steps import Choice
from louver_common.errors import Step

CUT_SHORT = "The statement lacks the usual ending of its format, so it may be cut short."


def ambiguous(what: str, *choices: Choice, when: str = "") -> Invalid:
    return Invalid("ambiguous_statement", what, steps.give(*choices, when=when))


def damaged(what: str) -> Invalid:
    return Invalid("damaged_file", what, "Download the statement again, and import it unchanged.")


def too_large(what: str) -> Invalid:
    return Invalid(
        "file_too_large", f"The statement has {what}.", "Export a shorter period at a time."
    )


def check_count(transactions: int) -> None:
    if transactions > MAX_TRANSACTIONS:
        raise too_large(f"more than {MAX_TRANSACTIONS:,} transactions")


def bad_option(what: str, advice: str | Step) -> Invalid:
    return Invalid("bad_option", what, advice)


def unused_option(option: str, why: str) -> Invalid:
    words = option.replace("_", " ")
    return bad_option(f"The {words} option cannot be used: {why}.", steps.leave_out(option))


def check_options(options: Options, format: str, **fixed: str | None) -> None:
    """Refuse the options that a format without columns has no use for.

    `fixed` holds what the format itself decides. An option that says the same is accepted.
    """
    if options.columns:
        raise unused_option("columns", f"{format} names its own fields")
    for name, value in ({"amounts": "units"} | fixed).items():
        if getattr(options, name) not in (None, value):
            raise unused_option(name, f"{format} decides that itself")


def not_a_statement(why: str, advice: str | Step = "") -> Invalid:
    return Invalid(
        "unknown_format",
        f"The file does not look like a bank statement: {why}.",
        advice or "Download a list of transactions that has a date and an amount in each row.",
    )


def no_amounts(why: str, numbers: list[int]) -> Invalid:
    """For a table in which the columns with these numbers hold figures of some kind."""
    choices = [steps.columns(amount=number) for number in numbers[:3]]
    return not_a_statement(why, steps.give(*choices, when="If it is one") if choices else "")


def shown(text: str) -> str:
    """A piece of the file, shortened and quoted for a message."""
    return repr(text if len(text) <= 40 else f"{text[:39]}…")
