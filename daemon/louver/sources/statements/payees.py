"""Choose the payee among the texts of one payment."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from louver.sources.statements.narratives import name_and_memo
from louver.sources.text.words import plain


def _words(listing: str) -> frozenset[str]:
    return frozenset(plain(word) for word in listing.split())


# Ways to pay, which banks write before the name, and the words that join the two.
_METHODS = _words("""
    aankoop abbuchung ach achat acquisto addebito adeudo autogiro bancontact basislastschrift
    betaalautomaat betaalpas betaling bonifico cartão checkcard compra contactless dauerauftrag
    debetkaart debit débito eftpos emitida enviada enviado erstlastschrift folgelastschrift girocard
    incasso kartenumsatz kartenverfügung kartenzahlung kartou karty kartą kortköp kortkøb korttiosto
    lastschrift móvil overboeking overschrijving pagamento pago paiement payment pinbetaling pix
    platba pos prlv przelew prélèvement purchase płatność qr recibo sdd tarj tarjeta transaction
    transfer transferencia ueberweisung varekjøp varekøb vir virement withdrawal zahlung zakup
    überweisung оплата покупка списание cumparare karticom kupnja kupovina nákup pirkinys pirkums
    plata satış bezahlung kauf
""")
# Some languages write "card payment" as one word.
_METHODS |= {
    card + payment
    for card in _words("debitkarten kaart karten kort kortti kreditkarten")
    for payment in _words("""
        betaling betalning einsatz kauf kjøp maksu transaksjon transaktion transactie umsatz zahlung
    """)
}
_JOINING = _words("a aan at bei chez com con em en met no par pelo to uhr uur via")
# All the words that say how or when a payment was made, and not to whom.
_STOCK = _METHODS | _JOINING
_STOCK |= _words("""
    abrechnung alışveriş approved auftrag authorised authorized bancaire bank banking bea belastung
    betalning bill blik boleto bp by card cards cargo carta carte cb charge checkout chip chk
    completed compras cr credit crédito dankort date db dbt dd de deb debitk debitkarte description
    di direct diretto disposizione domestic dr du ec echtzeitüberweisung efetuado eft einkauf
    electronic elv expense express ext external facture faster fecha for from funds general harcama
    ideal in instantané interac international internet karte kort korttransaktion kártyás köp la
    maestro maksu mastercard memo merchant misc miscellaneous mit mobile na none notprovided null
    numer odchozí of on online operación operazione opération order other out outgoing overføring
    overførsel pas pay payments pending pin pkorttimaksu point pre preauthorized presentment przy
    pur purch purchases recurring ref reference retail sale sepa sig signature so standing ted
    terminal the tilisiirto tramite transakcja txn tytuł umsatz unknown upi user uttag użyciu visa
    vásárlás with wychodzący xx xxxx zewnętrzny átutalás émis ödeme överföring úhrada карте карты
    операция перевод платеж по товаров услуг
    dienstleistung karten mc nr om vom
    支払い デビット カード 振込 振替 口座振替 出金 引落 ショッピング
    消费 支出 支付 快捷支付 网上支付 商户消费 银联消费 转账 체크카드 출금 이체
""")
_WORD = re.compile(r"\b(?:[^\W\d]{2,}|[\u3040-\u9fff]|[a-z]\d\b)")
_PLAIN_WORD = re.compile(r"(?<!\S)[a-z]{3,}(?= )")
_MASKED_CARD = re.compile(r"\*{4}-?\d{4} +[A-Za-z]{1,2}$")
_REFERENCE = re.compile(r"\b(?![^\W\d]{4,}\d++\b)(?=[a-z]*+\d)[a-z\d]{4,}\b")
# Firms that collect for shops. The bank pays them, and names the shop in another text.
_PROCESSOR = re.compile(r"PayPal|Klarna|支付宝[(（]|财付通支付", re.IGNORECASE)
# A plain number may begin a name, as in 1800 CONTACTS.
_DATE_OR_CODE = re.compile(r"(?!\d+$)(?:\D*+\d){4}\S*")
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
    telling: list[str] = []
    phrases: list[str] = []
    for text in filter(None, texts):
        (phrases if is_stock(text) else telling).append(text)
    stock = " ".join(phrases)
    first, *rest = telling or phrases[:1] or [""]
    if rest and (whole := next((text for text in rest if _completes(text, first)), None)):
        first, rest = whole, [text for text in rest if text != whole]
    elif _PROCESSOR.match(first) and (sale := next(filter(_has_name_within, rest), None)):
        first, rest = sale, [text for text in rest if text != sale]
    name, memo = name_and_memo(first)
    name = _without_method(name)
    # What was cut from around the name may still say that the payment was cash or a transfer.
    kind = stock if name == first else f"{first} {stock}"
    return Payee(name, " ".join((memo, *rest)).strip(), kind)


def has_stock_word(text: str) -> bool:
    return any(len(word) > 2 and word in _STOCK for word in plain(text).split())


@lru_cache(maxsize=4096)
def is_stock(text: str) -> bool:
    """Whether the text has only references and words such as "card payment"."""
    if not _STOCK.issuperset(_PLAIN_WORD.findall(text[:100].lower())):  # The quick, usual case.
        return False
    words = _REFERENCE.sub("", plain(_MASKED_CARD.sub("", text)))
    return _STOCK.issuperset(_WORD.findall(words))


def _without_method(name: str) -> str:
    """The name after words such as "card payment to". In "Payment to Card Factory", Card stays."""
    start = 0
    for token in _TOKEN.finditer(name):
        word = _plain_word(token[0])
        if not is_stock(word):
            return name[start:].strip()
        follows = start and not name[start : token.start()].strip()
        is_reference = start and _DATE_OR_CODE.fullmatch(token[0])
        is_joining = follows and (not word or word in _JOINING)
        if (
            word.partition(" ")[0] in _METHODS
            or token[0].endswith(":")
            or is_reference
            or is_joining
        ):
            start = token.end()
    return name


_plain_word = lru_cache(maxsize=4096)(plain)


def _has_name_within(text: str) -> bool:
    return name_and_memo(text)[0] not in ("", text)


def _completes(text: str, name: str) -> bool:
    if not _SHORTEST_FIELD <= len(name) < len(text):
        return False
    return " ".join(text.split()).startswith(" ".join(name.split()))
