"""Find the payee and the purpose in the coded text that European banks attach to a payment."""

import re

_LONGEST = 1000
# German, Polish and Czech banks number the parts: `?20` to `?29` purpose, `?32` and `?33` name.
_NUMBERED = re.compile(r"[\d ]{0,8}(?:[A-Z]{3,4} ?)?([?~<>^@])\d\d")
_PURPOSE = {*range(20, 30), *range(60, 64)}
_NAME = {32, 33}
# Dutch banks name them: `/NAME/…/REMI/…`.
_SLASHED = re.compile(
    r"/(NAME|REMI|CNTP|TRTP|IBAN|BIC|EREF|MARF|CSID|ORDP|BENM|ID|ADDR|PURP|ULTC|ULTD|ULTB|RTRN"
    r"|PREF|ISDT|SVCL|OCMT|CHGS|EXCH)/"
)
_LABELLED = re.compile(
    r"\b(?:Naam|Auftraggeber|Empfänger|Zahlungsempfänger|Adres|Nazwa odbiorcy|Beneficiario"
    r"|Beneficiar|Místo|Miesto|Nákup|Obchodník|Merchant|Payee|Terminal(?=: [^\W\d]{3})) ?: ?"
    r"(.{1,70}?)"
    r"(?:\s{2}|\s?(?:Machtiging|Omschrijving|(?:Kto/)?IBAN|Kenmerk|Buchungstext|Miasto"
    r"|Verwendungszweck|Zahlungsreferenz|Kraj|Data) ?:|$)"
)
# Sentences and codes that have the name in their middle. Each pattern's one group is the name.
_FROM_START = re.compile(
    r"UPI-([^-@]{2,70})-|UPI/(?:\d++/[^/]*+/)?([A-Za-z][A-Za-z.]{2,40})\d*+@"
    r"|(?:支付宝|财付通|微信支付|京东支付|美团支付)[-－—](.{2,70})"
    r"|(?:Paid|Sent money|Money sent) to (.{2,70})"
    r"|(?:Merchant Payment|Pay Bill)(?: Online)? to \d++ - (.{2,70})"
    r"|CARD PAYMENT TO ([^,]{2,70}),[\d.]++ [A-Z]{3}"
    # A card's number, the town, the day and the amount.
    r"|\d{4,6}\*{4,8}\d{4} .{0,50}?\d[.,]\d\d ?[A-Z]{3} ([^\W\d].{1,70})"
    # One word and a card's number, joined to the name.
    r"|[^\W\d]{3,15}(?:-\d{4,6}\*++\d{4}-|-nota )([^\W\d].{1,70})"
)
_WITHIN = re.compile(
    r"\b(?:(?i:(?<=.{10} )presso|issued by|a favore di)|Ihr Einkauf bei"
    r"|Место (?:совершения )?операции:|Nr\. [xX]{4} \d{4},) ([^,]{2,70})"
    r"|\bPOS [\d/]{8,10} +TID: ?\w++ +([^\W\d].{1,70})"
    r"|\b(?:UPI|IMPS)/(?:DR|P2[AM])/\d++/([^/]{2,70})"
    r"|\\[A-Z\d]{2,3}\\(?:[^\\]{1,30}\\){1,3}([^\\]{2,40}?)(?:\s{2}| \d\d\.\d\d\.)"
)
# Whatever `_WITHIN` finds has one of these in lower case, and this search is much faster.
_SIGN_OF_WITHIN = re.compile(r"[:/\\]|presso|issued|favore|einkauf|xxxx")
_SEPA = re.compile(r"(EREF|KREF|MREF|CRED|DEBT|SVWZ|ABWA|ABWE|COAM|OAMT|IBAN|BIC)\+")
# An account, a bank's code, or a terminal with the time of day, may come before the name.
_LEAD = re.compile(
    r"^(?:GIRO +\d+ |[\d.]{7,} |\[[A-Z]{2}\]"
    r"|(?:BEA|POS) .{0,40}?\d[ ./]+\d\d[.:]\d\d (?=\s*[A-Za-z])) *"
)


def name_and_memo(text: str) -> tuple[str, str]:
    """The payee and the purpose. If the text has no payee field, all of it is the name."""
    text = text[:_LONGEST]
    joined = text.replace("\n", "")
    if numbered := _NUMBERED.match(joined):
        return _from_numbered(joined, numbered[1])
    if "/" in joined and len(parts := _SLASHED.split(joined)) > 2:
        fields = dict(zip(parts[1::2], parts[2::2], strict=True))
        name = fields.get("NAME") or "".join(fields.get("CNTP", "").split("/")[2:3])
        memo = re.sub(r"^(?:USTD|STRD)/+", "", fields.get("REMI", ""))
        return name.strip("/ "), memo.strip("/ ") or parts[0]
    text = text.replace("\n", " ")
    if ":" in text and (labelled := _LABELLED.search(text)):
        return labelled[1].strip(), text[labelled.end() :].strip()
    within = _WITHIN.search(text) if _SIGN_OF_WITHIN.search(text.lower()) else None
    if within := _FROM_START.match(text) or within:
        return "".join(within.groups("")).strip(), ""
    return _LEAD.sub("", _purpose(text)), ""


def _purpose(text: str) -> str:
    """What the payer wrote, without SEPA's references."""
    if "SVWZ+" not in text:
        return text.strip()
    parts = _SEPA.split(text)
    return parts[parts.index("SVWZ", 1) + 1].strip()


def _from_numbered(text: str, separator: str) -> tuple[str, str]:
    parts = re.split(rf"{re.escape(separator)}(\d\d)", text)
    fields = [(int(number), value) for number, value in zip(parts[1::2], parts[2::2], strict=True)]
    name, memo, kind = (
        "".join(value for number, value in fields if number in numbers).strip()
        for numbers in (_NAME, _PURPOSE, {0})
    )
    return name, f"{_purpose(memo)} {kind}".strip()
