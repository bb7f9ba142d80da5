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


def test_a_slow_reader_does_not_store_over_a_later_account(vault, buyer, monkeypatch):
    buyer.buy(100)
    transaction = vault.transaction

    def after_more_sales():
        monkeypatch.undo()
        buyer.buy(200)
        Buyer(vault, "https://b.example").buy(300)
        knowledge.show(vault)
        return transaction()

    monkeypatch.setattr(vault, "transaction", after_more_sales)
    assert [one.sales for one in knowledge.show(vault)] == [1, 1]
    assert [one.sales for one in knowledge.show(vault)] == [3, 1, 2]


def test_an_account_is_worked_out_once(vault, buyer, monkeypatch):
    buyer.buy(100)
    shown = knowledge.by_edition(vault)
    monkeypatch.delattr(knowledge.accounts, "after")
    assert knowledge.by_edition(vault) == shown != []
