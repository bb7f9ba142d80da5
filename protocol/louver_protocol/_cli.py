"""`louver-broker`: the broker kit, with files for messages."""

import os
from pathlib import Path
from typing import Any, BinaryIO

import click
import msgspec

from louver_common.terminal import decoded, print_json
from louver_protocol._broker import Broker
from louver_protocol._encoding import M, decode_message
from louver_protocol._errors import ProtocolError
from louver_protocol._limits import MAX_OFFER_SECONDS, MAX_SEALED_LENGTH
from louver_protocol._messages import RateCard, Release, Status

_MAX_FILE_BYTES = 4 * MAX_SEALED_LENGTH

_file = click.File("rb")
_keys_option = click.option(
    "--keys",
    type=_file,
    required=True,
    envvar="LOUVER_BROKER_KEYS",
    show_envvar=True,
    help="The file that `keys` wrote.",
)
_card_option = click.option("--card", type=_file, required=True, help="The wallet's rate card.")
_offer_option = click.option("--offer", type=_file, required=True, help="What `offer` printed.")


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except ProtocolError as error:
            click.echo(f"Error ({error.code}): {error.message}\n{error.advice}", err=True)
            ctx.exit(1)


class _StudyCommands(click.Group):
    """Loads the study's code only when one of its commands is needed."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self._loaded().commands)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return self._loaded().commands.get(cmd_name)

    def _loaded(self) -> click.Group:
        from louver_study.commands import group

        return group


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
def main() -> None:
    """Buy from Louver wallets: run a study, or make one purchase with files for messages.

    A file named - is standard input. The owner's side of each step is `louver exchange`.
    """


@main.group(cls=_StudyCommands)
def study() -> None:
    """Run a paid study: a page for participants, payments and results."""


@main.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--origin", required=True, help="Your site, such as https://broker.example.")
@click.option("--name", required=True, help="The name that owners see beside the origin.")
def keys(file: Path, origin: str, name: str) -> None:
    """Make your keys in a new FILE, and print the public key.

    Keep the file: wallets remember your key, and refuse offers signed with another.
    """
    broker = Broker.create(origin, name)
    try:
        with os.fdopen(os.open(file, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "wb") as out:
            out.write(f"{broker.dumps()}\n".encode())
    except OSError as error:
        message = f"{file} cannot be created: {error.strerror}. Name a new file."
        raise click.ClickException(message) from None
    click.echo(broker.key)


@main.command("offer")
@click.argument("amount", type=int)
@_keys_option
@_card_option
@click.option("--purpose", required=True, help="What you will use the profile for.")
@click.option("--retention-days", type=int, required=True, help="How long you will keep it.")
@click.option(
    "--expires-in",
    type=click.IntRange(1, MAX_OFFER_SECONDS),
    default=7 * 24 * 3600,
    show_default=True,
    help="Seconds for the owner to decide.",
)
def sign(
    amount: int, keys: BinaryIO, card: BinaryIO, purpose: str, retention_days: int, expires_in: int
) -> None:
    """Print a signed offer of AMOUNT, in minor units of the card's currency: 250 is 2.50 USD."""
    signed = _broker(keys).sign_offer(
        _message(card, RateCard),
        amount,
        purpose=purpose,
        retention_days=retention_days,
        expires_in=expires_in,
    )
    click.echo(signed)


@main.command()
@click.argument("token", type=_file)
@_keys_option
@_offer_option
@click.option("--status", type=_file, required=True, help="The wallet's acceptance.")
@click.option("--card", type=_file, help="The rate card. With it, the signature is checked too.")
def pay(
    token: BinaryIO, keys: BinaryIO, offer: BinaryIO, status: BinaryIO, card: BinaryIO | None
) -> None:
    """Check an acceptance, and print the payment that carries the Cashu token in TOKEN."""
    broker, signed, reply = _broker(keys), _text(offer), _message(status, Status)
    if card:
        due = broker.verify_acceptance(reply, card=_message(card, RateCard), offer=signed)
        reply = msgspec.structs.replace(reply, acceptance=due)
    print_json(broker.pay(reply, offer=signed, token=_text(token)))


@main.command("open")
@click.argument("release", type=_file)
@_keys_option
@_card_option
@_offer_option
def open_(release: BinaryIO, keys: BinaryIO, card: BinaryIO, offer: BinaryIO) -> None:
    """Verify a RELEASE, and print the apparent profile in it.

    Use its `shares`: they leave out the stand-ins, which say nothing about the owner. If the
    release is `empty`, the owner had nothing to count, and there are none.
    """
    sealed = _message(release, Release)
    profile = _broker(keys).open_release(sealed, card=_message(card, RateCard), offer=_text(offer))
    if profile.empty:
        click.echo("This release is empty: none of its numbers is the owner's.", err=True)
    print_json(msgspec.to_builtins(profile) | {"shares": profile.shares()})


def _text(file: BinaryIO) -> str:
    data = file.read(_MAX_FILE_BYTES + 1)
    if len(data) > _MAX_FILE_BYTES:
        raise ProtocolError("too_large", f"See {file.name}.")
    try:
        return decoded(data).strip()
    except UnicodeDecodeError:
        raise ProtocolError("malformed", f"{file.name} is not UTF-8 text.") from None


def _message(file: BinaryIO, kind: type[M]) -> M:
    try:
        return decode_message(_text(file).encode(), kind)
    except ProtocolError as error:
        error.message = f"{file.name} is not a {kind.__name__}. {error.message}"
        raise


def _broker(keys: BinaryIO) -> Broker:
    try:
        return Broker.loads(_text(keys))
    except ValueError:
        message = f"{keys.name} does not hold a broker's keys. Make them with `louver-broker keys`."
        raise click.ClickException(message) from None
