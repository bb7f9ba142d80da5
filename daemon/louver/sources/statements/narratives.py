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
    r"\b(?:Naam|Auftraggeber|Empfänger|Zahlungsempfänger|Adres|Nazwa odbiorcy|Beneficiario) ?: ?"
    r"(.{1,70}?)"
    r"(?:\s{2}|\s?(?:Machtiging|Omschrijving|(?:Kto/)?IBAN|Kenmerk|Buchungstext|Miasto"
    r"|Verwendungszweck|Zahlungsreferenz|Kraj) ?:|$)"
)
# Sentences and codes that have the name in their middle. Each pattern's one group is the name.
_WITHIN = re.compile(
    r"\b(?:(?i:(?<=.{10} )presso|issued by|a favore di)|Ihr Einkauf bei"
    r"|Место (?:совершения )?операции:) ([^,]{2,70})"
    r"|^UPI-([^-@]{2,70})-|^UPI/(?:\d++/[^/]*+/)?([A-Za-z][A-Za-z.]{2,40})\d*+@"
    r"|^(?:支付宝|财付通|微信支付|京东支付|美团支付)[-－—](.{2,70})"
    r"|^(?:Paid|Sent money|Money sent) to (.{2,70})"
    r"|\b(?:UPI|IMPS)/(?:DR|P2[AM])/\d++/([^/]{2,70})"
    r"|\\[A-Z\d]{2,3}\\(?:[^\\]{1,30}\\){1,3}([^\\]{2,40}?)(?:\s{2}| \d\d\.\d\d\.)"
)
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
    if len(parts := _SLASHED.split(joined)) > 2:
        fields = dict(zip(parts[1::2], parts[2::2], strict=True))
        name = fields.get("NAME") or "".join(fields.get("CNTP", "").split("/")[2:3])
        memo = re.sub(r"^(?:USTD|STRD)/+", "", fields.get("REMI", ""))
        return name.strip("/ "), memo.strip("/ ") or parts[0]
    text = text.replace("\n", " ")
    if labelled := _LABELLED.search(text):
        return labelled[1].strip(), text[labelled.end() :].strip()
    if within := _WITHIN.search(text):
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
