"""`louver demo`: one whole sale, in a browser or told step by step in the terminal."""

import signal
import sys
import time
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any, Literal

import click
import msgspec

from louver.api.client import Client
from louver.cli.shared.offer_text import print_offer
from louver.cli.shared.options import json_option
from louver.cli.shared.output import percent, print_notice, print_result, table
from louver.demo import browsers
from louver.demo.broker import CATEGORIES, sample_site, sample_study
from louver.demo.stage import sample_wallet
from louver.errors import Unavailable
from louver.extension import BROWSERS, Browser
from louver.wallet.admin.access import PAIRING_SECONDS
from louver.wallet.money import format_amount
from louver.wallet.selling.inbox import OfferDetail
from louver_common.terminal import print_json
from louver_protocol import ApparentProfile, RateCard, Release, Status
from louver_study import sales
from louver_study.store.folder import Study

_ORIGIN = "https://sample-broker.example"


@click.command()
@click.option("--yes", is_flag=True, help="Run in the terminal, and ask nothing.")
@click.option(
    "--browser",
    type=click.Choice([*BROWSERS, "none"]),
    help="The browser to open, or none for the terminal. By default, the first that is found.",
)
@json_option
def demo(yes: bool, browser: Browser | Literal["none"] | None, as_json: bool) -> None:
    """Watch one whole sale in a throw-away wallet, with a sample profile and buyer.

    It opens a browser with a throw-away profile, or runs in the terminal where there is no
    display. Your own wallet and browser profile are not touched, and no real money moves.
    """
    # SIGTERM and a closed terminal must clean up as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if sys.platform != "win32":
        signal.signal(signal.SIGHUP, signal.default_int_handler)
    if not (yes or as_json) and browser != "none":
        program = browsers.find(browser)
        if browser and not (program and browsers.has_display()):
            raise Unavailable(
                "no_browser",
                f"There is no display for {browser}."
                if program
                else f"{browser} is not installed.",
                "Run `louver demo --browser none` to stay in the terminal.",
            )
        if browsers.has_display():
            if _in_browser(program):
                return
            print_notice("The browser did not start, so the demo runs here.")
    _in_terminal(ask=not (yes or as_json) and sys.stdin.isatty(), as_json=as_json)


def _in_browser(program: browsers.Program | None) -> bool:
    """Serve the demo until the browser is closed. False if the browser failed to start."""
    with ExitStack() as stack:
        owner, passphrase = stack.enter_context(sample_wallet())
        origin = stack.enter_context(sample_site()).config.origin
        folder = Path(stack.enter_context(browsers.scratch_folder(program)))
        copy = folder / "extension"
        owner.call("PUT", "/v1/sites", {"origin": origin, "access": "allowed"})

        def renew_copy() -> dict[str, bytes]:
            code = owner.call("POST", "/v1/pairing-codes", {"scope": "owner"})["code"]
            return browsers.write_extension(copy, code, origin)

        contents = renew_copy()
        _introduce(origin, copy, passphrase, opens=program is not None)
        process = None
        if program:
            window = browsers.window(program, folder / "profile", copy, contents, origin)
            process = stack.enter_context(window)
        with suppress(KeyboardInterrupt):
            renewed = time.monotonic()
            while process is None or process.poll() is None:
                time.sleep(0.1)
                # The pairing code may expire while the user loads the extension by hand.
                if time.monotonic() - renewed > PAIRING_SECONDS / 2:
                    renew_copy()
                    renewed = time.monotonic()
            if process.returncode > 0 and not owner.call("GET", "/v1/clients"):
                return False
    print_result("The demo wallet is gone. To start your own: `louver start`.")
    return True


def _introduce(origin: str, copy: Path, passphrase: str, *, opens: bool) -> None:
    print_result(f"A made-up profile is for sale to the sample buyer at {origin}")
    print_result()
    if opens:
        print_result(
            "A browser is opening. If it does not show Louver, load this folder as an extension:"
        )
    else:
        print_result("No browser was found. Open yours, and load this folder as an extension:")
    print_result(f"  {copy}")
    print_result("That copy pairs by itself. To load it:")
    print_result(
        "  Chrome: open chrome://extensions, turn on Developer mode, choose Load unpacked."
    )
    print_result("  Firefox: open about:debugging, choose This Firefox, Load Temporary Add-on.")
    print_result()
    print_result("Choose Take part, and accept in Louver's window. No money moves, so then choose")
    print_result('"I have been paid" there.')
    print_result(f"If you lock the demo wallet, its passphrase is {passphrase}")
    print_result(f"{'Close the browser or press' if opens else 'Press'} Ctrl-C to end the demo.")


def _in_terminal(*, ask: bool, as_json: bool) -> None:
    with sample_wallet() as (owner, _), sample_study(_ORIGIN) as study:
        bought = _sale(owner, study, ask=ask, quiet=as_json)
    if as_json:
        print_json(bought)
    elif bought:
        table(
            ["Category", ">The buyer sees"],
            ((name, percent(share)) for name, share in bought.shares().items()),
        )
        print_result()
        print_result("Sale complete. The demo wallet is gone. To start your own: `louver start`.")
    else:
        print_result("Declined. The buyer got nothing.")


def _sale(owner: Client, study: Study, *, ask: bool, quiet: bool) -> ApparentProfile | None:
    step = print_notice if quiet else _heading
    ticket = "the only participant"
    code = owner.call("POST", "/v1/pairing-codes", {"scope": "relay"})["code"]
    relay = Client.pair(code, "demo relay")

    def send(message: str, **fields: object) -> Any:
        return relay.call("POST", f"/v1/relay/{message}", {"origin": _ORIGIN, **fields})

    step("1. A throw-away wallet holds a made-up sample profile. You allow a sample buyer.")
    owner.call("PUT", "/v1/sites", {"origin": _ORIGIN, "access": "allowed"})
    card = msgspec.convert(send("card", only=CATEGORIES), RateCard)
    full_price = format_amount(card.full_price, card.currency)
    step(f"2. The buyer asks for {', '.join(CATEGORIES)}, and offers your price: {full_price}.")
    offer = send("offer", offer=sales.bid(study, ticket, card, is_open=True).offer)["offer"]
    detail = msgspec.convert(owner.call("GET", f"/v1/offers/{offer}"), OfferDetail)
    released = detail.quote and detail.quote.released
    if not quiet:
        print_offer(detail)
        print_result()
    if ask and not click.confirm("Accept this offer?", err=True):
        owner.call("POST", f"/v1/offers/{offer}/decline", {})
        return None

    step("3. You accept. The release is now fixed, but the buyer cannot have it before paying.")
    owner.call("POST", f"/v1/offers/{offer}/accept", {"released": released})
    sales.accept(study, ticket, msgspec.convert(send("status", offer=offer), Status))
    if ask:
        click.pause("The buyer pretends to pay. Press any key to confirm it.", err=True)
    step("4. You confirm the payment. The buyer opens its sealed release.")
    owner.call("POST", f"/v1/offers/{offer}/confirm", {})
    return sales.deliver(study, ticket, msgspec.convert(send("release", offer=offer), Release))


def _heading(text: str) -> None:
    click.secho(f"{text}\n", bold=True)
