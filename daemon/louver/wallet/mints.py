"""The ecash mints that the owner trusts. The wallet connects to these, and to nothing else."""

import msgspec
from msgspec import Struct

from louver import payments
from louver.errors import Conflict, Invalid, NotFound
from louver.payments.mint import Mint
from louver.payments.transport import mint_url
from louver.vault import Database, Vault
from louver.wallet import offers
from louver.wallet.money import DECIMALS


class TrustedMint(Struct):
    url: str
    currencies: list[str]
    added: int


def add(vault: Vault, address: str) -> TrustedMint:
    """Trust a mint. Adding it again brings its currencies up to date."""
    payments.require()
    mint = Mint(mint_url(address))
    if not mint.supports(7, 9):
        raise Invalid(
            "unsuitable_mint",
            f"The mint {mint.url} lacks NUT-07 or NUT-09, so a crash could lose money there.",
            "Choose another mint.",
        )
    currencies = sorted({unit.upper() for unit in mint.keysets().active()} & DECIMALS.keys())
    if not currencies:
        raise Invalid(
            "unsuitable_mint",
            f"The mint {mint.url} issues no ecash that Louver can use.",
            "Choose one that issues SAT, or a currency such as USD or EUR.",
        )
    with vault.transaction() as db:
        (added,) = db.execute(
            "INSERT INTO mints VALUES (?, ?, ?)"
            " ON CONFLICT DO UPDATE SET currencies = excluded.currencies RETURNING added",
            (mint.url, offers.to_json(currencies), offers.now()),
        ).fetchall()[0]
    return TrustedMint(mint.url, currencies, added)


def remove(vault: Vault, address: str) -> None:
    """Stop contacting a mint. Its coins stay, and can be withdrawn once it is added again."""
    url = mint_url(address)
    with vault.transaction() as db:
        if not db.execute("DELETE FROM mints WHERE url = ?", (url,)).rowcount:
            raise NotFound(
                "unknown_mint",
                f"{url} is not one of your mints.",
                "See them with `louver ecash mints list`.",
            )


def show_all(vault: Vault) -> list[TrustedMint]:
    with vault.read() as db:
        return trusted(db)


def trusted(db: Database) -> list[TrustedMint]:
    return [
        TrustedMint(url, msgspec.json.decode(currencies), added)
        for url, currencies, added in db.execute("SELECT * FROM mints ORDER BY url")
    ]


def accepting(db: Database, currency: str) -> list[str]:
    """The mints through which a broker can pay in `currency`. None is contacted."""
    urls = [mint.url for mint in trusted(db) if currency in mint.currencies]
    return urls if urls and payments.installed() else []


def connect(vault: Vault, url: str) -> Mint:
    """The only way to a mint, once it has been added."""
    payments.require()
    if url not in (mint.url for mint in show_all(vault)):
        raise Conflict(
            "untrusted_mint",
            f"{url} is not one of your mints, so the wallet does not contact it.",
            f"To trust it, run `louver ecash mints add {url}`.",
        )
    return Mint(url)
