from louver.wallet.broker import door
from louver.wallet.desk import VaultDesk
from louver.wallet.ecash import balances, mints, purse
from louver.wallet.selling import decisions
from louver_protocol import ProtocolError
from tests.support.wallets import Buyer


class Till:
    """A wallet that trusts one mint, and the broker who pays it."""

    def __init__(self, vault, gate):
        self.vault, self.gate, self.buyer = vault, gate, Buyer(vault)
        mints.add(vault, gate.url)
        self.purse = purse.Purse(gate.url, "USD")

    def accepted(self, amount=300):
        offer_id = self.buyer.offer(amount)
        decisions.accept(self.vault, offer_id)
        return offer_id

    def pay(self, offer_id, token):
        """The state that the offer reaches, or the code of the refusal."""
        try:
            return door.pay(VaultDesk(self.vault), self.buyer.origin, offer_id, token).state
        except ProtocolError as error:
            return error.code

    def earn(self, amount):
        assert self.pay(self.accepted(amount), self.gate.token(amount + 1)) == "paid"
        return self

    def state(self, offer_id):
        return self.buyer.status(offer_id).state

    def balance(self):
        return sum(one.amount for one in balances.stored(self.vault))

    def pending(self):
        return sum(one.pending for one in balances.stored(self.vault))
