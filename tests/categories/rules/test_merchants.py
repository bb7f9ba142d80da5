import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from louver.categories import lists
from louver.categories.rules.merchants import NAMELESS, merchant_of, without_stock_phrases
from louver.categories.rules.trades import listing_of


@pytest.mark.parametrize(
    ("descriptor", "name"),
    [
        ("SQ *CAFÉ LUNA#12", "CAFÉ LUNA"),
        ("TST* Noodle House - Midtown", "NOODLE HOUSE"),
        ("PAYPAL *SPOTIFY 35314369001", "SPOTIFY"),
        ("Zettle_*Green Grocer", "GREEN GROCER"),
        ("AMZN Mktp US*2K4LM19Z2", "AMZN MKTP US"),
        ("UBER *EATS", "UBER EATS"),
        ("STARBUCKS STORE 00123 SEATTLE WA", "STARBUCKS"),
        ("WALGREENS0412", "WALGREENS"),
        ("SHELL OIL 57444       HOUSTON TX", "SHELL OIL"),
        ("PURCHASE AUTHORIZED ON 03/14 TRADER JOE'S #552 CARD 1234", "TRADER JOE'S"),
        ("CHECKCARD 0314 CHEVRON 0091", "CHEVRON"),
        ("POS DEBIT XXXXXXXXXXXX4821 KROGER 411", "KROGER"),
        ("CARD PAYMENT TO TESCO STORES 3021 ON 14-03-2026", "TESCO STORES"),
        ("BOOTS ON 14 MAR BCC", "BOOTS"),
        ("DIRECT DEBIT PAYMENT TO THAMES WATER REF 88123", "THAMES WATER"),
        ("PAIEMENT PAR CARTE X4821 MONOPRIX 14/03", "MONOPRIX"),
        ("Kartenzahlung REWE Markt//Berlin/DE 2026-03-14T10:11:12", "REWE MARKT"),
        ("COMPRA TARJ. 5402XXXXXXXX1234 MERCADONA", "MERCADONA"),
        ("UPI/412345678901/ZOMATO/zomato@okbank", "ZOMATO"),
        ("www.apple.com/bill", "APPLE.COM"),
        ("7-ELEVEN 33012", "7-ELEVEN"),
        ("bet365", "BET365"),
        ("O2 07700900123", "O2"),
        ("ＬＡＷＳＯＮ　１２３４", "LAWSON"),
        ("Оплата товаров и услуг Пятёрочка 1234", "ПЯТЁРОЧКА"),
        ("Zakup przy użyciu karty Żabka Z1234", "ŻABKA"),
        ("VISAﾃﾞﾋﾞｯﾄ ﾛｰｿﾝ", "ローソン"),
        ("MOTEL 6 0412 RENO", "MOTEL 6"),
        ("POS 99 RANCH MARKET #12", "99 RANCH"),
        ("MOTEL 61", "MOTEL"),
        ("POST OFFICE", "POST OFFICE"),
        ("CARD PAYMENT 4821", "CARD PAYMENT"),
        ("4111 1111 1111 1111", NAMELESS),
        ("", NAMELESS),
    ],
)
def test_the_name_in_a_descriptor(descriptor, name):
    assert merchant_of(descriptor) == name
    assert merchant_of(name) == name


@given(st.lists(st.sampled_from(["SQ *", "POS ", "SHOP", "4821", " ", "-", "\x1b"]) | st.text()))
def test_a_name_is_short_printable_and_free_of_long_numbers(parts):
    name = merchant_of("".join(parts))
    assert 0 < len(name) <= 40
    assert name.isprintable()
    assert not re.search(r"\d{4}", name)


@pytest.mark.parametrize(
    ("text", "left"),
    [
        ("Card payment", ""),
        ("SEPA Basislastschrift", ""),
        ("POS debit", ""),
        ("Klarna Bank AB", ""),
        ("PayPal (Europe) S.a.r.l. et Cie., S.C.A.", ""),
        (NAMELESS, ""),
        ("Adyen N.V. Luna Bakery debit card purchase", "LUNA BAKERY"),
        ("Overdraft fee", "OVERDRAFT FEE"),
        ("Poster Shop", "POSTER SHOP"),
    ],
)
def test_stock_phrases_are_taken_off(text, left):
    assert without_stock_phrases(text) == left


@pytest.mark.parametrize(
    ("descriptor", "category"),
    [
        ("ｾﾌﾞﾝ-ｲﾚﾌﾞﾝ ｼﾝｼﾞﾕｸ", "food"),
        ("ﾌｱﾐﾘ-ﾏ-ﾄｼﾌﾞﾔﾃﾝ", "food"),
        ("ローソン新宿三丁目店", "food"),
        ("ｼﾏﾑﾗ", "fashion"),
        ("ｶ)ﾆﾄﾘ", "home"),
        ("株式会社マツモトキヨシ 渋谷店", "health"),
        ("ゲオ 札幌店", "entertainment"),
        ("ゲオルグ", None),
        ("瑞幸咖啡（北京店）", "food"),
        ("스타벅스강남점", "food"),
        ("ПЯТЕРОЧКА 1234", "food"),
        ("PYATEROCHKA 1234 MOSCOW", "food"),
        ("PJATEROCHKA", "food"),
        ('ООО "Спортмастер"', "sports"),
        ("OOO DETSKIY MIR", "games"),
        ("BRISTOL GLAZING", None),
        ("HÖFFNER BERLIN", "home"),
        ("HOEFFNER BERLIN", "home"),
        ("HOFFNER", "home"),
        ("SOCIETE GENERALE", "finance"),
        ("CB PAUL 14/03", "food"),
        ("PAUL SMITH PLUMBING", None),
        ("Müller GmbH", "shopping"),
        ("Klarna Bank AB Zalando", "fashion"),
        ("Klarna Bank AB", None),
        ("BUFFALO WILD WING", "food"),
    ],
)
def test_the_category_of_a_listed_merchant(descriptor, category):
    assert listing_of(merchant_of(descriptor))[1] == category


def test_no_name_is_lost_when_its_descriptor_is_tidied():
    lost = {
        name
        for name, category in lists.load("merchants").items()
        if listing_of(merchant_of(name))[1] != category
    }
    assert not lost
