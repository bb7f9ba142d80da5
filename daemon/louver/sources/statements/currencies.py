"""Tell a currency from its code or its symbol."""

from louver.sources.statements import faults

_CODES = """
    AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP BYN
    BZD CAD CDF CHF CLP CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS
    GIP GMD GNF GTQ GYD HKD HNL HRK HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KRW
    KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD
    NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD
    SHP SLE SOS SRD SSP STN SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VES VND
    VUV WST XAF XCD XCG XOF XPF YER ZAR ZMW ZWG ATS BEF DEM ESP FIM FRF ITL LTL LVL NLG SKK BTC ETH
"""
# The symbols on the last line stand for several currencies, so they name none.
_SYMBOLS = """
    EUR=€,EURO,EUROS,EUROA GBP=£ USD=US$,U$S,$US CAD=C$,CA$,CDN AUD=A$,AU$ NZD=NZ$ SGD=S$,SG$
    HKD=HK$ TWD=NT$ MXN=MX$ BRL=R$ JPY=円,JP¥ CNY=元,RMB,CN¥,人民币 KRW=₩,원 INR=₹ RUB=₽,РУБ,RUR,Р
    UAH=₴,ГРН PLN=ZŁ,ZL CZK=KČ,KC HUF=FT RON=LEI BGN=ЛВ TRY=₺,TL ILS=₪,NIS THB=฿ VND=₫,Đ PHP=₱
    NGN=₦ KZT=₸ MYR=RM IDR=RP ZAR=R CHF=SFR
    =$,¥,KR,RS,FR,\\,?,\ufffd
"""
_CODE_OF = {code: code for code in _CODES.split()} | {
    symbol: entry.partition("=")[0]
    for entry in _SYMBOLS.split()
    for symbol in entry.partition("=")[2].split(",")
}

WITHOUT_DECIMALS = frozenset({"JPY", "KRW", "VND", "CLP", "ISK", "HUF", "IDR", "COP", "PYG", "TWD"})
WITH_THREE_DECIMALS = frozenset({"BHD", "IQD", "JOD", "KWD", "LYD", "OMR", "TND"})


def code_of(text: str) -> str | None:
    """The code of a currency; empty for a symbol that several share; None for other text."""
    key = text.strip(" .").upper()
    return _CODE_OF.get(key, _CODE_OF.get(key.strip("$€£¥ ")))


def named(text: str) -> str:
    """The currency in a field that is meant for one, where any three letters are a code."""
    text = text.strip()
    is_code = len(text) == 3 and text.isascii() and text.isalpha()
    return code_of(text) or (text.upper() if is_code else "")


def chosen(option: str | None) -> str:
    """The currency that the owner gave, if any."""
    if option and not named(option):
        raise faults.bad_option(
            f"{faults.shown(option)} is not a currency.", "Give its three letters, such as EUR."
        )
    return named(option or "")
