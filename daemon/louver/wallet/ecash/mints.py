"""Adding, removing and contacting mints. The wallet connects only to trusted mints."""

from louver.currencies import DECIMALS
from louver.errors import Conflict, Invalid, NotFound
from louver.steps import Do
from louver.vault import Vault
from louver.wallet import clock, settings
from louver.wallet.selling import trusted_mints
from louver.wallet.selling.trusted_mints import TrustedMint
from louver_cashu import extra
from louver_cashu.mint import Mint
from louver_cashu.pacing import Pace, Tell
from louver_cashu.transport import mint_url


class SharedPace(Pace):
    """In the vault, so that no other thread or command breaks the mint's rest."""

    def __init__(self, vault: Vault, url: str) -> None:
        super().__init__(url, clock.now)
        self._vault, self._name = vault, f"rest of {url}"

    def load(self) -> int:
        with self._vault.read() as db:
            return settings.read(db, self._name, int) or 0

    def store(self, end: int) -> None:
        with self._vault.transaction() as db:
            settings.write(db, self._name, end)


def add(vault: Vault, address: str) -> TrustedMint:
    """Trust a mint. Adding it again brings its currencies up to date."""
    extra.require()
    url = mint_url(address)
    mint = Mint(url, SharedPace(vault, url))
    info = mint.info()
    if info.needs_login():
        raise _unsuitable(mint, "needs a login (NUT-21 or NUT-22), which Louver cannot give")
    if not info.supports(7, 9):
        raise _unsuitable(mint, "lacks NUT-07 or NUT-09, so a crash could lose money there")
    units = mint.keysets().active(clock.now())
    currencies = sorted({unit.upper() for unit in units} & DECIMALS.keys())
    if not currencies:
        advice = "Choose one that issues SAT, or a currency such as USD or EUR."
        raise _unsuitable(mint, "issues no ecash that Louver can use", advice)
    with vault.transaction() as db:
        return trusted_mints.save(db, mint.url, currencies)


def _unsuitable(mint: Mint, cause: str, advice: str = "Choose another mint.") -> Invalid:
    return Invalid("unsuitable_mint", f"The mint {mint.url} {cause}.", advice)


def remove(vault: Vault, address: str) -> None:
    """Stop contacting a mint. Its coins stay, and can be withdrawn once it is added again."""
    url = mint_url(address)
    with vault.transaction() as db:
        if not trusted_mints.delete(db, url):
            raise NotFound("unknown_mint", f"{url} is not one of your mints.", Do.list_mints())


def connect(vault: Vault, url: str, on_wait: Tell | None = None) -> Mint:
    """Connect to a trusted mint. All requests, except those of `add`, go through here."""
    extra.require()
    if url not in (mint.url for mint in trusted_mints.show_all(vault)):
        raise Conflict(
            "untrusted_mint",
            f"{url} is not one of your mints, so the wallet does not contact it.",
            Do.trust_mint(mint=url),
        )
    return Mint(url, SharedPace(vault, url), on_wait)
