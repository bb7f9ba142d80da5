"""`louver completion`."""

import click
from click.shell_completion import BashComplete, FishComplete, ShellComplete, ZshComplete

_SHELLS: dict[str, type[ShellComplete]] = {
    "bash": BashComplete,
    "zsh": ZshComplete,
    "fish": FishComplete,
}


@click.command()
@click.argument("shell", type=click.Choice(list(_SHELLS)))
@click.pass_context
def completion(ctx: click.Context, shell: str) -> None:
    """Print the script that completes commands and options. It never opens the wallet.

    \b
    bash, in ~/.bashrc:     eval "$(louver completion bash)"
    zsh, after compinit:    eval "$(louver completion zsh)"
    fish, in config.fish:   louver completion fish | source
    """
    click.echo(_SHELLS[shell](ctx.find_root().command, {}, "louver", "_LOUVER_COMPLETE").source())
