"""The errors for a statement that cannot be imported."""

from louver.errors import Invalid

CUT_SHORT = "The statement lacks the usual ending of its format, so it may be cut short."


def ambiguous(what: str, options: str) -> Invalid:
    return Invalid("ambiguous_statement", what, f"Import it again with {options}.")


def damaged(what: str) -> Invalid:
    return Invalid("damaged_file", what, "Download the statement again, and import it unchanged.")


def too_large(what: str) -> Invalid:
    return Invalid(
        "file_too_large", f"The statement has {what}.", "Export a shorter period at a time."
    )


def bad_option(what: str, advice: str) -> Invalid:
    return Invalid("bad_option", what, advice)


def not_a_statement(why: str) -> Invalid:
    return Invalid(
        "unknown_format",
        f"The file does not look like a bank statement: {why}.",
        "If it is one, name its columns, as in `--column date=1 --column payee=2 "
        "--column amount=3`.",
    )


def shown(text: str) -> str:
    """A piece of the file, shortened and quoted for a message."""
    return repr(text if len(text) <= 40 else f"{text[:39]}…")
