"""A wallet with a sample profile in a temporary folder, served by a real daemon."""

import os
import secrets
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from louver.api.client import Client, await_daemon
from louver.categories import CATEGORIES, SENSITIVE
from louver.categories.initial import initial_profile
from louver.errors import Unavailable
from louver.vault import CHEAP_COST, Vault
from louver.wallet.profiles import by_hand, rates
from louver.wallet.selling import outside_payment

PROFILE = "sample"

# Made-up visits, in the order of CATEGORIES.
_VISITS = [
    210, 180, 95, 12, 8, 260, 70, 85, 4, 120, 140, 3, 30, 45, 90, 25, 60, 10,
    130, 0, 35, 0, 0, 15,
]  # fmt: skip
_HOW_TO_PAY = "Pretend to pay. This is a demo."
_START_SECONDS = 120


@contextmanager
def sample_wallet() -> Iterator[tuple[Client, str]]:
    """The owner's client of an unlocked wallet, and its passphrase. It is deleted afterwards."""
    with TemporaryDirectory(prefix="louver-demo-") as folder:
        home, passphrase = Path(folder), secrets.token_urlsafe(12)
        # A random passphrase needs no costly derivation.
        with Vault.create(home, passphrase, cost=CHEAP_COST) as vault:
            add_sample_profile(vault)
            outside_payment.set_manual_payment(
                vault, outside_payment.ManualPayment(instructions=_HOW_TO_PAY)
            )
        with _daemon(home) as owner:
            owner.call("POST", "/v1/unlock", {"passphrase": passphrase})
            yield owner, passphrase


def add_sample_profile(vault: Vault) -> None:
    actual = dict(zip(CATEGORIES, map(float, _VISITS), strict=True))
    by_hand.set_by_hand(
        vault, PROFILE, by_hand.ByHand(actual, initial_profile("crowd", "browsing"))
    )
    rates.change(vault, PROFILE, rates.RateChange(rates=dict.fromkeys(SENSITIVE, "never")))


@contextmanager
def _daemon(home: Path) -> Iterator[Client]:
    environment = {name: value for name, value in os.environ.items() if "LOUVER_" not in name}
    process = subprocess.Popen(
        [sys.executable, "-m", "louver", "serve", "--port", "0", "--locked", "--lock-after=never"],
        env=environment | {"LOUVER_HOME": str(home)},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    try:
        if not (owner := await_daemon(home, _START_SECONDS, lambda: process.poll() is not None)):
            message = "The demo's daemon did not start."
            raise Unavailable("no_daemon", message, "Run `louver serve` to see why.")
        yield owner
    finally:
        process.terminate()
        process.wait()
