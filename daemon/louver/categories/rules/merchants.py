"""Find the merchant's name in what a bank prints for a payment."""

import re
import unicodedata
from functools import cache

from louver.categories import lists

NAMELESS = "UNNAMED"

_MAX_DESCRIPTOR = 300
_MAX_NAME = 40

# Firms that take payments for others and print their own mark first, as in "SQ *CAFE LUNA".
_PROCESSOR = re.compile(
    r"""(?: SQ | SQU | SQC | GOSQ\.COM | TST | PAYPAL | PYPL | PP | SP | SUMUP | IZ | ZTL | ZETTLE
          | IZETTLE | STRIPE | CLV | CKO | FS | FSP | WPY | PY | PAR | LS | MP | PAG | PG | EB | IN
          | INT | BT | CCV | BCK | MOL | NYX | NYA | CRV | SMP | SPO | DNH | DRI | 2CO | PADDLE\.NET
          | KLARNA | AFTERPAY | MERCADOPAGO | MERPAGO | PAYU | RAZ | EBANX | DLO | VIPPS | ZELLER
          | ADYEN | MOLLIE | CLEARPAY | PAGSEGURO | PICPAY | PAYTM | IYZICO | YM
        )\ ?[*_]\ *
      | (?: PAYPAL | SUMUP | ZETTLE | SQ | SP | TST | APLPAY | GGLPAY )[ -]+""",
    re.VERBOSE,
)

# How the payment was made, which banks put before the name.
_METHOD = re.compile(
    r"""(?: (?: POS | EFTPOS | ACH | VISA | MASTERCARD | MAESTRO | INTERAC | DEBIT | DBT | CARD
              | CHECK | CHK | CONTACTLESS | RECURRING | ONLINE | RETAIL | ELECTRONIC | DIRECT | BILL
              | PIN | FASTER | PRE-?AUTHORI[SZ]ED | POINT\ OF\ SALE\ ?-? | MISCELLANEOUS )\ )+
            (?: PURCHASE | PURCH | PUR | PAYMENTS? | PMT | DEBIT | CARD | CRD | WITHDRAWAL
              | TRANSACTION )
      | PURCHASE | PAYMENT\ TO | STANDING\ ORDER | AUTHORI[SZ]ED\ ON | CHECKCARD | CHKCARD | POS
      | EFTPOS | DEBIT | VISA | VIS | CONTACTLESS | APPLE\ PAY | GOOGLE\ PAY | DD | DEB | VDP | VDC
      | UPI | NEFT | IMPS | SEPA | IDEAL | BEA | BETAALPAS | BETAALAUTOMAAT | INCASSO
      | KARTENZAHLUNG | GIROCARD | (?:FOLGE|BASIS|ERST)?-?LASTSCHRIFT | DAUERAUFTRAG | EINKAUF
      | (?:PAIEMENT|ACHAT|FACTURE)(?:\ PAR)?(?:\ CARTE)?(?:\ DU)? | CARTE | CB | PRLV
      | PR[EÉ]L[EÈ]VEMENT | (?:COMPRA|PAGO|PAGAMENTO)(?:\ (?:CON|COM|EN|NO|DE))?
      | TARJETA | TARJ | CART[AÃ]O | D[EÉ]BITO | RECIBO | ADDEBITO | PRESSO | PIX(?:\ ENVIADO)?
      | KORTK[OÖØ]P | VAREKJ[OØ]P | DANKORT | KORTTIOSTO | BLIK
      | (?:ZAKUP|P[LŁ]ATNO[SŚ][CĆ]|TRANSAKCJA)\ (?:KART[AĄ]|BLIK|PRZY\ U[ZŻ]YCIU\ KARTY) | ZAKUP
      | (?:ОПЛАТА|ПОКУПКА)(?:\ (?:ТОВАРОВ\ И\ УСЛУГ|ПО\ КАРТЕ|В))? | СБП
      | (?:VISA|JCB)?デビット | カ[ー-]ド(?:利用|決済) | 口座振替
    """,
    re.VERBOSE,
)
_LEAD = re.compile(rf"(?:{_METHOD.pattern})(?:\ (?:TO|AT|ON|BEI))?(?:[ :/,.*-]+|$)", re.VERBOSE)

# How a payment was made, and who carried it. None of this says what was bought.
_STOCK_PHRASE = re.compile(
    r"""(?<!\w)(?:
        PAYPAL (?:\ \(?EUROPE\)?)? (?:\ S\.?[AÀ]\.?\ ?R\.?L\.?)? (?:\ ET\ CIE\W*S\.?C\.?A)?
      | (?: KLARNA | ADYEN | STRIPE | SUMUP | I?ZETTLE | MOLLIE | WORLDPAY | WORLDLINE | PAYONE
          | NEXI | CONCARDIS | UNZER | RATEPAY | RIVERTY | AFTERPAY | CLEARPAY | GOCARDLESS
          | BUCKAROO | MULTISAFEPAY | TRUSTLY | SOFORT | GIROPAY | ELAVON | MONERIS | PAYU | TPAY
          | PRZELEWY24 | PAYPRO | PAGSEGURO | MERCADO\ ?PAGO | PICPAY | RAZORPAY | PAYTM | PHONEPE
          | VENMO | ZELLE | CASH\ APP | BIZUM | SWISH | VIPPS | MOBILEPAY | TWINT | TIKKIE
          | SATISPAY | PAYPAY | ALIPAY | WECHAT\ PAY | (?:APPLE|GOOGLE|SAMSUNG)\ PAY | SQUARE\ INC
        )(?:\ (?:BANK|AB|N\.?V|B\.?V|GMBH|LTD|INC|S\.?A|EUROPE|UK))*
      | (?: CREDIT | DEBIT | BANK | CHECK )\ CARD
      | (?: BANK | WIRE | CREDIT | FUNDS | MONEY | ONLINE\ BANKING )\ (?: TRANSFER | PAYMENT )
      | (?: ONLINE | INTERNET | MOBILE )\ (?: BANKING | PAYMENT | PURCHASE | TRANSFER )
      | DIRECT\ DEBIT | STANDING\ ORDER | (?: BILL | CARD | FASTER )\ (?: PAYMENTS? | PURCHASE )
      | POINT\ OF\ SALE | PRE-?AUTHORI[SZ]ED | PAYMENTS? | PMT | PYMT | PURCHASE | TRANSACTION
      | TRANSFER | DEBIT | POS | EFTPOS | ACH | BACS | SEPA | UPI | NEFT | IMPS | PIX | BLIK
      | VISA | MASTERCARD | MAESTRO | INTERAC | CONTACTLESS | RECURRING | AUTOPAY | PENDING
      | INVOICE | IBAN | BIC | \w*LASTSCHRIFT | \w*(?:Ü|UE)BERWEISUNG | (?:KARTEN)?ZAHLUNG
      | (?:DEBIT|KREDIT)KARTE | DEBITK | GIROCARD | DAUERAUFTRAG | ABBUCHUNG | RECHNUNG | MANDAT\w*
      | CARTE\ BANCAIRE | PAIEMENT | VIREMENT | PR[EÉ]L[EÈ]VEMENT | PRLV | FACTURE | ACHAT
      | (?: TARJETA | CART[AÃ]O | CARTA )(?:\ D[EI]\ (?:CR[EÉ]DITO|D[EÉ]BITO))? | D[EÉ]BITO | COMPRA
      | PAGO | PAGAMENTO | TRANSFER[EÊ]NCIA | BOLETO | RECIBO | ADEUDO | BONIFICO | ADDEBITO
      | BETALING | BETAALPAS | BETAALAUTOMAAT | OVERBOEKING | INCASSO | KORTK[OÖØ]P | AUTOGIRO
      | PRZELEW | P[LŁ]ATNO[SŚ][CĆ] | TRANSAKCJA | KART[AĄ] | ОПЛАТА | ПОКУПКА | ПЕРЕВОД | ПЛАТ[ЕЁ]Ж
    )(?!\w)
    | デビット | 口座振替 | 振込 | カード(?:利用|決済) | 支付宝 | 微信支付 | 财付通 | 체크카드""",
    re.VERBOSE,
)

_MONTH = "JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC"
_DATE = re.compile(rf"\b(?:ON )?(?:\d\d?[ -]?(?:{_MONTH})|(?:{_MONTH}) \d\d?)(?:[ -]?\d{{2,4}})?\b")
# What follows one of these is a branch, a town or a reference.
_END = re.compile(r" {2,}|//|[#|;\\]| - |, ")
_LABEL = re.compile(
    r"(?:REF|REFERENCE|CARD|CARTE|IBAN|ID|NO|NR|N°|ON|STORE|STR|FIL|FILIALE|PPD|WEB|INV)[:.]*"
)
_NUMBER_AFTER_NAME = re.compile(r"(?<=[^\W\d_]{4})[-_.:]?\d{4,}.*")
_NAME_WITH_DIGITS = re.compile(
    r"[^\W\d_]+(?:-?\d{1,3})?(?:\.[A-Z.]+)?|\d{1,3}-?[^\W\d_]+(?:\.[A-Z.]+)?|1[-&]\d{1,3}-?[A-Z.-]*"
)
# Has a letter and a short number, and is not in quotes.
_NUMBERED = re.compile(r'(?=.*[^\W\d])(?!.*\d{4})[^"]*\d[^"]*')
_WEB = re.compile(r"^WWW\.|(?<=\.COM)/\S*")
_EDGES = " -_.,:/*'\"()[]&+"


def merchant_of(descriptor: str) -> str:
    """The merchant's name in capitals, the same for every branch and every payment.

    Card numbers, dates, references and the marks of payment processors are left out, and so is
    all that follows a branch number. A descriptor that holds no name gives `NAMELESS`.
    """
    text = unicodedata.normalize("NFKC", descriptor.strip()[:_MAX_DESCRIPTOR]).upper()
    text = _DATE.sub("0", "".join(c if c.isprintable() else " " for c in text))
    # "CARD PAYMENT 1234" names no merchant, so its own words are used as the name.
    return _name_in(_without_lead(text)) or _name_in(text) or NAMELESS


def without_stock_phrases(text: str) -> str:
    """What a name or memo says of the purchase, in capitals. It may be nothing.

    A text model takes words such as DEBIT and KLARNA for finance, whatever was bought.
    """
    text = unicodedata.normalize("NFKC", text[:_MAX_DESCRIPTOR]).upper()
    return "" if text == NAMELESS else " ".join(_STOCK_PHRASE.sub(" ", text).split()).strip(_EDGES)


def _without_lead(text: str) -> str:
    """The text from where the name begins."""
    while text := text.lstrip(_EDGES + "#"):
        first = re.split(r"[ /*]", text, maxsplit=1)[0]
        if _numbered_names().match(text):
            break
        if lead := _PROCESSOR.match(text) or _LEAD.match(text):
            text = text[lead.end() :]
        elif _is_reference(_NUMBER_AFTER_NAME.sub("", first)):
            text = text[len(first) :]
        else:
            break
    return text


def _name_in(text: str) -> str:
    """The words up to the first number or reference."""
    if listed := _numbered_names().match(text):
        return listed[0]
    text = _END.split(_WEB.sub("", text), maxsplit=1)[0]
    words: list[str] = []
    for word in re.split(r"[ /*]+", text):
        stem = _NUMBER_AFTER_NAME.sub("", word)
        if not _is_reference(stem):
            words.append(stem)
        if stem != word or _is_reference(stem):
            while len(words) > 1 and _LABEL.fullmatch(words[-1]):
                words.pop()
            break
    name = " ".join(words).strip(_EDGES)
    if len(name) > _MAX_NAME:
        name = name[: _MAX_NAME + 1].rsplit(" ", 1)[0][:_MAX_NAME].strip(_EDGES)
    return name if any(c.isalpha() for c in name) else ""


@cache
def _numbered_names() -> re.Pattern[str]:
    """Listed names whose number would be taken for a branch's, as in MOTEL 6 and 99 RANCH."""
    names = [
        "[ .'&-]?".join(map(re.escape, re.split(r"[ .]", name.upper())))
        for name in sorted(lists.load("merchants"), key=len, reverse=True)
        if _NUMBERED.fullmatch(name) and any(map(_is_reference, name.upper().split()))
    ]
    return re.compile(rf"(?:{'|'.join(names)})(?!\w)")


def _is_reference(word: str) -> bool:
    """Whether the word changes from payment to payment. `7-ELEVEN` and `BET365` do not."""
    word = word.strip(_EDGES)
    if "@" in word or word.startswith("XXXX"):
        return True
    return any(c.isdigit() for c in word) and not _NAME_WITH_DIGITS.fullmatch(word)
