"""Adding, removing and contacting mints. The wallet connects only to trusted mints."""

from louver.currencies import DECIMALS
from louver.errors import Conflict, Invalid, NotFound
from louver.steps import Do
from louver.vault import Vault
from louver.wallet import clock
from louver.wallet.selling import trusted_mints
from louver.wallet.selling.trusted_mints import TrustedMint
from louver_cashu import extra
from louver_cashu.mint import Mint
from louver_cashu.transport import mint_url


def add(vault: Vault, address: str) -> TrustedMint:
    """Trust a mint. Adding it again brings its currencies up to date."""
    extra.require()
    mint = Mint(mint_url(address))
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


def connect(vault: Vault, url: str, *, patient: bool = False) -> Mint:
    """Connect to a trusted mint. All requests, except those of `add`, go through here."""
    extra.require()
    if url not in (mint.url for mint in trusted_mints.show_all(vault)):
        raise Conflict(
            "untrusted_mint",
            f"{url} is not one of your mints, so the wallet does not contact it.",
            Do.trust_mint(mint=url),
        )
    return Mint(url, patient=patient)
