"""Asking which of this computer's browsers to import."""

from pathlib import Path

import click

from louver.cli.shared.output import print_notice
from louver.errors import Invalid, NotFound
from louver.sources import installed
from louver.sources.installed import BrowserProfile
from louver_common.terminal import when


def choose_browsers() -> list[Path]:
    """The histories that the owner picks. The prompt is not a result, so it goes to stderr."""
    if not (found := installed.find()):
        raise NotFound(
            "no_browser",
            "No browser profile was found on this computer.",
            "Name a history, a Google Takeout or a bank statement: `louver import FILE`.",
        )
    for number, profile in enumerate(found, 1):
        print_notice(
            f"{number:>2}  {profile.browser}, {profile.name} (last used {when(profile.used)})"
        )
        print_notice(f"    {profile.path}")
    try:
        picked: list[Path] = click.prompt(
            "Import which? Give numbers, or `all`",
            default="1",
            value_proc=lambda answer: _picked(answer, found),
            err=True,
        )
    except click.Abort:
        print_notice()
        raise Invalid(
            "nothing_chosen",
            "No browser was chosen, so nothing was imported.",
            "Answer the question, or name one of these files: `louver import FILE`.",
        ) from None
    return picked


def _picked(answer: str, found: list[BrowserProfile]) -> list[Path]:
    paths = {str(number): Path(profile.path) for number, profile in enumerate(found, 1)}
    numbers = answer.lower().replace(",", " ").split()
    if numbers == ["all"]:
        return list(paths.values())
    if not numbers or not paths.keys() >= set(numbers):
        raise click.UsageError(f"Give numbers from 1 to {len(paths)}, or `all`.")
    return [paths[number] for number in dict.fromkeys(numbers)]
