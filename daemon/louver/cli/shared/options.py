"""The flags that several commands have. `doctor` needs them when libraries are broken."""

from functools import partial

import click

json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
port_option = partial(
    click.option, "--port", type=click.IntRange(0, 65_535), envvar="LOUVER_PORT", show_envvar=True
)
FIXED_PORT = click.IntRange(1, 65_535)
"""For a daemon that others must find again, which port 0 does not allow."""


def _split_names(_context: object, _option: object, text: str | None) -> list[str] | None:
    names = [name.strip() for name in (text or "").split(",") if name.strip()]
    if text is not None and not names:
        raise click.BadParameter("Name at least one category, as in travel,food.")
    return names or None


only_option = click.option(
    "--only",
    metavar="CATEGORY,...",
    callback=_split_names,
    help="A named sale of just these categories.",
)
