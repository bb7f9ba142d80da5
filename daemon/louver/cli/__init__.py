"""The `louver` command. A command's module is imported only when that command runs."""

import atexit
import codecs
import gc
import importlib
import io
import sys
from typing import TYPE_CHECKING, Any

import click

from louver import __version__
from louver.errors import LouverError

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem

# Heading -> command -> ("module:attribute", the line that `louver --help` shows).
COMMANDS: dict[str, dict[str, tuple[str, str]]] = {
    "Start": {
        "start": ("start:start", "Set everything up, and continue in the browser."),
        "demo": ("demo:demo", "Watch one whole sale in a throw-away wallet."),
        "init": ("setup:init", "Create the wallet."),
        "import": ("imports:import_", "Add a browser history or a bank statement."),
        "quote": ("quote:quote", "Show what an offer would give away."),
        "status": ("setup:status", "Show the state of the wallet and the daemon."),
        "doctor": ("doctor:doctor", "Find what is wrong with the set-up."),
    },
    "Profile": {
        "profile": ("profile:profile", "Show, enter and refresh profiles."),
        "rates": ("rates:rates", "Set prices, and what is not for sale."),
        "risk": ("risk:risk", "Choose the privacy function."),
        "curve": ("curve:curve", "Draw the trade-off between privacy and money."),
        "sources": ("sources:sources", "List, limit, follow and forget what was imported."),
        "items": ("items:items", "See and correct what is behind a category."),
        "groups": ("groups:groups", "Sell several categories as one."),
    },
    "Selling": {
        "offers": ("offers:offers", "Read, accept and decline offers."),
        "sites": ("sites:sites", "Choose which buyers get an answer."),
        "rules": ("rules:rules", "Accept or decline offers automatically."),
        "ecash": ("ecash:ecash", "Trust mints, see the balance and withdraw."),
        "payment": ("offers:payment", "Say how buyers pay outside the wallet."),
        "ledger": ("ledger:ledger", "Show what was paid and what was released."),
        "earnings": ("ledger:earnings", "Add up what was paid, by buyer and period."),
        "exchange": ("exchange:exchange", "Pass a buyer's messages as files."),
    },
    "Daemon": {
        "serve": ("daemon:serve", "Run the daemon."),
        "stop": ("daemon:stop", "End the daemon."),
        "service": ("service:service", "Start the daemon at login."),
        "extension": ("extension:extension", "Show how to load the browser extension."),
        "pair": ("daemon:pair", "Show a code that pairs the extension or a script."),
        "clients": ("daemon:clients", "List and revoke paired clients."),
        "lock": ("daemon:lock", "Make the daemon forget the key."),
        "unlock": ("daemon:unlock", "Give the daemon the passphrase."),
    },
    "Your data": {
        "passphrase": ("keys:passphrase", "Change the passphrase."),
        "recovery-key": ("keys:recovery_key", "Make a key for when the passphrase is forgotten."),
        "backup": ("custody:backup", "Write an encrypted copy of the wallet."),
        "restore": ("custody:restore", "Bring a backup back."),
        "export": ("custody:export", "Write everything out as JSON and CSV."),
        "erase": ("custody:erase", "Delete the wallet permanently."),
    },
    "Without a wallet": {
        "solve": ("calculator:solve", "Solve one disclosure problem."),
        "figures": ("figures:figures", "Draw the paper's example figures."),
        "classify": ("classify:classify", "Categorise sites, searches or merchants."),
        "completion": ("completion:completion", "Print a shell's completion script."),
    },
}
_TARGETS = {name: entry[0] for section in COMMANDS.values() for name, entry in section.items()}

# For an encoding that lacks them: what the charts are drawn with, and typographic quotes.
_SIMILAR = str.maketrans("▁▂▃▄▅▆▇█•│┤└─“”", '__..::##*|++-""')


class _Louver(click.Group):
    def main(self, *args: Any, **kwargs: Any) -> Any:
        """Redirected output on Windows has an old encoding, which lacks most characters."""
        codecs.register_error("louver", _similar_or_escaped)
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="louver")
        # Python searches all objects for garbage as it exits, which is slow after a large import.
        atexit.register(gc.freeze)
        return super().main(*args, **kwargs)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_TARGETS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _TARGETS:
            return None
        module, attribute = _TARGETS[cmd_name].split(":")
        loaded = importlib.import_module(f"louver.cli.commands.{module}")
        command: click.Command = getattr(loaded, attribute)
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, _TARGETS))
        for heading, section in COMMANDS.items():
            with formatter.section(heading):
                formatter.write_dl([(name.ljust(width), row[1]) for name, row in section.items()])

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list["CompletionItem"]:
        """Click's own method would import every command to get its help."""
        from click.shell_completion import CompletionItem

        commands = [
            CompletionItem(name, help=summary)
            for section in COMMANDS.values()
            for name, (_, summary) in section.items()
            if name.startswith(incomplete)
        ]
        return commands + click.Command.shell_complete(self, ctx, incomplete)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except click.ClickException as error:
            _show_usage_error(error)
            ctx.exit(error.exit_code)
        except (click.Abort, click.exceptions.Exit, BrokenPipeError):
            raise
        except Exception as error:
            if ctx.params["verbose"]:
                raise
            _explain(error)
            ctx.exit(1)


def _similar_or_escaped(error: UnicodeError) -> tuple[str, int]:
    """JSON is printed as ASCII, so it never comes here and loses nothing."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    missing = error.object[error.start : error.end].translate(_SIMILAR)
    return missing.encode("ascii", "backslashreplace").decode(), error.end


def _show_usage_error(error: click.ClickException) -> None:
    """As click does, but with long lines wrapped between words."""
    from louver.cli.shared import layout

    text = io.StringIO()
    error.show(text)
    for line in text.getvalue().splitlines():
        click.echo("\n".join(layout.wrap(line, layout.terminal_width(sys.stderr))), err=True)


def _explain(error: Exception) -> None:
    if isinstance(error, ImportError):  # Then even `output` may not load.
        click.echo(f"Error: a library cannot be loaded ({error.name}).", err=True)
        click.echo("Run `louver doctor`.", err=True)
        return
    from louver.cli.shared.output import print_notice

    if isinstance(error, LouverError):
        print_notice(f"Error ({error.code}): {error.message}")
        print_notice(error.advice)
    elif isinstance(error, OSError):
        print_notice(f"Error: {error}")
        print_notice("Check the path, its permissions and the free space on the disk.")
    else:
        print_notice(f"Error: Louver failed unexpectedly ({type(error).__name__}).")
        print_notice("Run it again as `louver --verbose ...` to see where, and report that.")


@click.group(cls=_Louver, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="louver %(version)s")
@click.option("--verbose", is_flag=True, help="Show a traceback with an error.")
def main(verbose: bool) -> None:
    """Sell part of your interest profile, at the least cost in privacy.

    The wallet lives in LOUVER_HOME, or else in your data folder. While the daemon is unlocked,
    everyday commands need no passphrase. Otherwise they read it from the file that
    LOUVER_PASSPHRASE_FILE names, or ask for it.
    """
