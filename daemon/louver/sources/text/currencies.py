"""Recognise a currency from its code or its symbol."""

import unicodedata

from louver.currencies import DECIMALS

# A statement may be in bitcoin or ether. SAT on a statement is Saturday.
_CODES = (DECIMALS.keys() - {"SAT"}) | {"BTC", "ETH"}
# The symbols on the last line stand for several currencies, so they give no code.
_SYMBOLS = """
    EUR=€,EURO,EUROS,EUROA GBP=£ USD=US$,U$S,$US CAD=C$,CA$,CDN AUD=A$,AU$ NZD=NZ$ SGD=S$,SG$
    HKD=HK$ TWD=NT$ MXN=MX$ BRL=R$ JPY=円,JP¥ CNY=元,RMB,CN¥,人民币 KRW=₩,원 INR=₹ RUB=₽,РУБ,RUR,Р
    UAH=₴,ГРН PLN=ZŁ,ZL CZK=KČ,KC HUF=FT RON=LEI BGN=ЛВ TRY=₺,TL ILS=₪,NIS THB=฿ VND=₫,Đ PHP=₱
    NGN=₦ KZT=₸ MYR=RM IDR=RP ZAR=R CHF=SFR GEL=₾ AZN=₼ AMD=֏ CRC=₡ PYG=₲ GHS=₵ BDT=৳ PEN=S/
    KES=KSH RSD=DIN,ДИН MKD=ДЕН ILS=ש"ח,ש״ח JOD=د.ا,د.أ AED=د.إ SAR=ر.س KWD=د.ك BHD=د.ب QAR=ر.ق
    OMR=ر.ع EGP=ج.م,E£ TND=د.ت MAD=د.م DZD=د.ج IQD=د.ع LBP=ل.ل KZT=ТГ USD=美元 HKD=港币 EUR=欧元
    =$,¥,￥,ریال,ريال,KR,RS,FR,\\,?,\ufffd
"""
_CODE_OF = {code: code for code in _CODES} | {
    symbol: entry.partition("=")[0]
    for entry in _SYMBOLS.split()
    for symbol in entry.partition("=")[2].split(",")
}

# The last four have decimals that banks do not print.
WITHOUT_DECIMALS = {code for code in _CODES if DECIMALS.get(code) == 0} | {
    "COP",
    "HUF",
    "IDR",
    "TWD",
}
WITH_THREE_DECIMALS = {code for code in _CODES if DECIMALS.get(code) == 3}


def code_of(text: str) -> str | None:
    """The code of a currency; empty for a symbol that several share; None for other text."""
    key = text.strip(" .").upper()
    is_symbol = len(key) == 1 and unicodedata.category(key) == "Sc"
    return _CODE_OF.get(key, _CODE_OF.get(key.strip("$€£¥ "), "" if is_symbol else None))


def named(text: str) -> str:
    """The currency in a field that is meant for one, where any three letters are a code."""
    text = unicodedata.normalize("NFKC", text).strip()
    is_code = len(text) == 3 and text.isascii() and text.isalpha()
    return code_of(text) or (text.upper() if is_code else "")
