"""What brokers know is stored as it is worked out, and no entry may be lost on the way."""

from contextlib import contextmanager

from louver.wallet.selling import decisions, knowledge
from tests.support.wallets import Buyer


def test_a_payment_that_arrives_while_one_broker_is_shown_erases_nothing(
    vault, browsing, monkeypatch
):
    first, second = Buyer(vault, only=["travel"]), Buyer(vault, "https://b.example", only=["news"])
    first.buy(50)
    knowledge.show(vault)
    unpaid, read = decisions.accept(vault, second.offer(50)).id, vault.read

    @contextmanager
    def read_and_then_pay():
        monkeypatch.undo()
        with read() as db:
            yield db
        decisions.confirm_payment(vault, unpaid)

    monkeypatch.setattr(vault, "read", read_and_then_pay)
    knowledge.show(vault, second.origin)
    everyone = knowledge.show(vault)[0]
    assert (everyone.sales, everyone.known.keys()) == (2, {"travel", "news"})
