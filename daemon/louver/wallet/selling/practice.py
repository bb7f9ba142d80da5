"""A whole sale of the owner's own profile, to a buyer that exists only in memory.

It is signed, solved, sealed and opened as a real one is. Nothing is stored, and nothing leaves.
"""

from msgspec import Struct

from louver.vault import Vault
from louver.wallet import clock
from louver.wallet.pricing import quotes, solutions
from louver.wallet.profiles import profiles
from louver.wallet.profiles.problems import problem_of
from louver.wallet.profiles.profiles import Profile
from louver.wallet.selling import cards, decisions, inbox
from louver.wallet.selling.inbox import OfferDetail
from louver.wallet.selling.offers import Record
from louver_protocol import Broker, Release
from louver_protocol.wallet_side import read_offer

ORIGIN = "https://practice.invalid"  # No real site can have this name.


class Practice(Struct):
    detail: OfferDetail
    """The offer, as a prompt shows a real one. No route knows its id."""
    received: dict[str, float]
    """What the buyer reads once it has paid: shares of what is on sale."""


def run(vault: Vault, name: str) -> Practice:
    buyer, now = Broker.create(ORIGIN, "Practice buyer"), clock.now()
    with vault.read() as db:
        profile = profiles.load(db, name)
        only = _two_largest(profile)
        card = cards.rate_card(vault, db, ORIGIN, profile, only)
        amount = max(card.full_price if only else card.full_price // 3, 1)
        signed = buyer.sign_offer(card, amount, purpose="To see how a sale works", retention_days=0)
        read = read_offer(signed, origin=ORIGIN, now=now)
        offer = Record(read.id, ORIGIN, now, "offered", read.terms.expires, read.terms, only)
        view = inbox.view(vault, db, offer)
    sale = solutions.prepare(profile, amount, only)
    sealed = decisions.seal(vault, offer, sale.problem, sale.released, now)
    opened = buyer.open_release(Release(offer=offer.id, sealed=sealed), card=card, offer=signed)
    quote = quotes.quote(vault, name, amount, only=only)
    return Practice(OfferDetail(view, False, quote, [], []), opened.shares())


def _two_largest(profile: Profile) -> list[str] | None:
    """The categories to name, unless the profile allows no named sale or is too small for one."""
    problem = problem_of(profile)
    shares = problem.of_what_is_on_sale(problem.sellable)
    if not profile.named_sales or len(shares) < 4:
        return None
    return sorted(shares, key=lambda name: -shares[name])[:2]
