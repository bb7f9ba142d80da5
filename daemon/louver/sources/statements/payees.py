"""Choose the payee among the texts of one payment."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from louver.sources.statements.narratives import name_and_memo
from louver.sources.statements.words import plain


def _words(listing: str) -> frozenset[str]:
    return frozenset(plain(word) for word in listing.split())


# Ways to pay, which banks write before the name, and the words that join the two.
_METHODS = _words("""
    ach checkcard contactless debit eftpos payment pos purchase transaction transfer withdrawal
    abbuchung basislastschrift dauerauftrag erstlastschrift folgelastschrift girocard kartenumsatz
    kartenverfügung kartenzahlung lastschrift überweisung ueberweisung zahlung aankoop bancontact
    betaalautomaat betaalpas betaling debetkaart incasso overboeking overschrijving pinbetaling
    achat paiement prélèvement prlv vir virement adeudo compra débito emitida enviada enviado
    pagamento pago pix recibo tarj tarjeta cartão transferencia addebito acquisto bonifico sdd
    autogiro kortköp kortkøb korttiosto varekjøp varekøb kartą karty płatność przelew zakup kartou
    platba оплата покупка списание
""")
_JOINING = _words("a aan at bei chez com con em en met no par pelo to via")
# All the words that say how or when a payment was made, and not to whom.
_STOCK = _METHODS | _JOINING
_STOCK |= _words("""
    authorised authorized bank banking bill bp by card cards charge chk chip completed cr credit
    date db dbt dd deb description direct domestic dr eft electronic expense express ext external
    faster for from funds general in international interac internet mastercard maestro memo merchant
    misc miscellaneous mobile none notprovided null of on online other out outgoing pay payments
    pending pin point pre preauthorized presentment pur purch purchases recurring ref reference
    retail sale sepa sig signature so standing order terminal the txn unknown upi visa
    with xx xxxx checkout approved user auftrag belastung debitk debitkarte ec einkauf elv karte mit
    echtzeitüberweisung umsatz bea ideal pas bancaire carte cb du émis facture instantané opération
    cargo compras crédito de fecha la na operación boleto efetuado ted carta di diretto disposizione
    operazione tramite betalning köp kort korttransaktion överföring overføring overførsel uttag
    dankort tilisiirto maksu pkorttimaksu blik numer przy transakcja tytuł użyciu wychodzący
    zewnętrzny odchozí úhrada kártyás vásárlás átutalás alışveriş harcama ödeme карте карты операция
    перевод платеж по товаров услуг
    支払い デビット カード 振込 振替 口座振替 出金 引落 ショッピング
    消费 支出 支付 快捷支付 网上支付 商户消费 银联消费 转账 체크카드 출금 이체
""")
_WORD = re.compile(r"\b(?:[^\W\d]{2,}|[\u3040-\u9fff]|[^\W\d]{4,}(?=\d)|(?<=^\d)[^\W\d]{4,})")
_REFERENCE = re.compile(r"\b(?![^\W\d]{4,}\d++\b)(?=[a-z]*+\d)[a-z\d]{4,}\b")
_TOKEN = re.compile(r"\S+")
# Banks cut names to fit a field of at least this many characters.
_SHORTEST_FIELD = 15


class Payee(NamedTuple):
    name: str
    memo: str
    """The other texts that may say what was bought."""
    kind: str
    """The bank's stock phrases, which say only what kind of payment it was."""


def payee_in(texts: Sequence[str]) -> Payee:
    """The first text that names somebody, or else the first text. A cut name is completed."""
    texts = [text for text in texts if text]
    telling = [text for text in texts if not is_stock(text)]
    stock = " ".join(text for text in texts if text not in telling)
    first, *rest = telling or texts[:1] or [""]
    if whole := next((text for text in rest if _completes(text, first)), None):
        first, rest = whole, [text for text in rest if text != whole]
    name, memo = name_and_memo(first)
    name = _without_method(name)
    # What was cut from around the name may still say that the payment was cash or a transfer.
    kind = stock if name == first else f"{first} {stock}"
    return Payee(name, " ".join((memo, *rest)).strip(), kind)


@lru_cache(maxsize=4096)
def is_stock(text: str) -> bool:
    """Whether the text has only references and words such as "card payment"."""
    return _STOCK.issuperset(_WORD.findall(_REFERENCE.sub("", plain(text))))


def _without_method(name: str) -> str:
    """The name after words such as "card payment to". In "Payment to Card Factory", Card stays."""
    start = 0
    for token in _TOKEN.finditer(name):
        word = plain(token[0])
        if not is_stock(word):
            return name[start:].strip()
        follows = start and not name[start : token.start()].strip()
        if word in _METHODS or token[0].endswith(":") or (follows and word in ("", *_JOINING)):
            start = token.end()
    return name


def _completes(text: str, name: str) -> bool:
    if not _SHORTEST_FIELD <= len(name) < len(text):
        return False
    return " ".join(text.split()).startswith(" ".join(name.split()))
