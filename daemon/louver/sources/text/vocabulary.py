"""What banks call their columns. Case, accents, punctuation and a currency do not matter."""

from louver.sources.text.words import any_of, phrases

# Headings of the day of purchase, which no other date outranks.
OF_PURCHASE = """
    transaction date, trans date, txn date, tran date, purchase date, started date, date
    date de transaction, date opération, date d'opération, date de l'opération, fecha operación
    data operazione, data operacji, data transakcji, transaktionsdatum, transactiedatum
    дата операции
"""
# Parts of the headings of dates that are not a payment's, though they may come before its booking.
OF_VALUE = any_of("""
    val, valu*, valor*, valeur, walut*, wert*, rente*, arvo*, érték*, effective, interest, statement
    валют*, period*, invoice, mandat*, 起算*, 起息*
""")

# Whole headings. Where a table has two of one role, the earlier here is preferred.
HEADINGS = {
    "date": f"""
        {OF_PURCHASE}
        buchungstag, buchungsdatum, buchung, datum, belegdatum, umsatztag
        booking date, posting date, posted date, post date, posted, booked, completed date, created
        created on, timestamp, day, fecha, f operación, data, data mov, dato, bokført, bogført
        bokförd, päivämäärä, pvm, kirjauspäivä, maksupäivä, dátum, tarih, ημερομηνία, дата, tanggal
        ngày, תאריך, التاريخ, kuupäev, datums, dagsetning, วันที่, 日付, 年月日, 日期, 날짜
        value date, 交易时间, 交易创建时间, verbucht am, gebucht am, datetime, value dt, valutadatum
        wertstellung, f valor, time, when
    """,
    "amount": """
        billing amount, billed amount, amount in account currency, account amount, amount
        transaction amount, signed amount, amt, trnamt, gross, net amount, betrag, umsatz
        buchungsbetrag, brutto, bedrag, transactiebedrag, montant, importe, monto, importo, valor
        montante, quantia, belopp, beløp, beløb, määrä, summa, upphæð, kwota, kwota operacji
        kwota transakcji, částka, objem, suma, összeg, tutar, iznos, znesek, ποσό, сумма платежа
        сумма в валюте счета, сумма, сумма операции, сума, jumlah, mutasi, số tiền, סכום חיוב, סכום
        المبلغ, จำนวนเงิน, 金額, 金额, 금액, 入出金, 入出金額, source amount after fees
        利用金額, ご利用金額, 交易金额, amount total
        debit credit, credit debit, in out, soll haben
    """,
    # These headings fit any numbers, so other evidence of a statement is needed.
    "value": "value, net, netto, total, sum, cost, price, movimiento, cantidad, ammontare, wert",
    "debit": """
        debit, debits, debit amount, dr, withdrawal, withdrawals, paid out, money out, amount out
        out, outflow, spent, expense, expenses, charge, charges, outgoing, funds out, payments out
        soll, belastung, ausgang, ausgaben, lastschrift, af, debet, uit, cargo, cargos, debe
        gastos, retiros, débito, débitos, saída, saídas, dare, uscite, addebiti, uttag, ut
        ut fra konto, hævet, obciążenia, wydatki, výdaj, terhelés, borç, χρέωση, расход, списание
        дебет, חובה, 出金, お引出し, お支払金額, 支払い金額, お支払い金額, 记账金额 支出, 支出, 출금
        dr amount, amount dr, turnover dr, ถอนเงิน, ถอน, ghi nợ, مدين, pengeluaran, väljaminek
        isplata, breme, дебит, expense amount
    """,
    "credit": """
        credit, credits, credit amount, cr, deposit, deposits, paid in, money in, amount in, in
        inflow, received, income, receipts, lodgement, incoming, funds in, payments in, haben
        gutschrift, eingang, einnahmen, bij, abono, abonos, haber, ingresos, depósitos, crédito
        créditos, entrada, entradas, avere, entrate, accrediti, insättning, inn, inn på konto
        innskudd, indsat, uznania, wpływy, příjem, jóváírás, kredit, alacak, πίστωση, приход
        поступление, кредит, זכות, 入金, お預入れ, お預り金額, 預かり金額, お預かり金額
        记账金额 收入, 收入, 存入, 입금, ฝากเงิน, ฝาก, ghi có, دائن, pemasukan, sissetulek, uplata
        dobro, cr amount, amount cr, turnover cr, income amount
    """,
    "balance": """
        balance, running balance, running bal, bal, running total, saldo, solde, kontostand
        ยอดคงเหลือ, số dư, الرصيد
    """,
    "fee": "fee, fees, total fees, gebühr, gebühren, frais, comisión, commissione, kosten, opłata",
    "currency": """
        currency, ccy, cur, curr, billing currency, account currency, source currency, währung, whg
        munt, muntsoort, devise, moneda, divisa, moeda, valuta, valuutta, waluta, měna, pénznem
        devizanem, валюта платежа, валюта счета, валюта, 通貨, 记账币种, 入账币种, 币种, 币别
    """,
    "direction": """
        af bij, d c, c d, dr cr, cr dr, s h, debit credit indicator, credit debit indicator
        direction, sign, sens, cdt dbt ind, soll haben kennzeichen, income expense, 收 支
        credit debet, debet credit, 收支, 收支类型, 借贷标志, 借贷, 入出金区分
    """,
    "status": """
        status, state, transaction status, info, statut, état, estado, stato, stav, статус
        交易状态, 当前状态, balance impact, auswirkung auf guthaben, impact sur le solde
        repercusiones en el saldo, impatto sul saldo, effect op saldo, impacto no saldo, 状态, 상태
        승인상태, 승인구분, 취소여부
    """,
    "code": "mcc, sic, sic code, mcc code, sicmcc code, merchant category code, merchant code, мсс",
    "payee": """
        merchant, merchant name, payee, payee name, counter party, counterparty name, partner name
        beneficiary, recipient, vendor, other party, target name, empfänger, zahlungsempfänger
        zahlungsempfänger in, name zahlungsbeteiligter, naam tegenpartij, naam omschrijving
        tegenrekeninghouder, naam van de tegenpartij, nom de la contrepartie, 取引先, 对手信息
        name, naam, nom, nome, nombre, nazwa, counterparty, to, mottagare, mottaker, modtager, navn
        namn, saaja maksaja, saaja maksja, název protiúčtu, partner neve, estabelecimento, comercio
        esercente, 摘要内容, primatelj, primalac, prejemnik, gavėjas, saņēmējs, beneficiar
        supplier, favorecido, commerçant, händler, obchodník, alıcı, שם בית העסק, שם בית עסק
    """,
    "description": """
        description, transaction description, desc, details, transaction details, narrative
        narration, particulars, transaction remarks, original description, title, verwendungszweck
        beschreibung, omschrijving, libellé, label, concepto, descripción, descrizione, descrição
        histórico, lançamento, text, tekst, rubrik, beskrivning, beskrivelse, forklaring, selitys
        otsikko, opis, tytuł, popis, közlemény, açıklama, описание, keterangan, 摘要, 内容, 적요
        selgitus, buchungstext, 入出金内容, 交易摘要, 交易说明, 商品说明, 交易场所, 交易地点
        交易描述, descriere, detalii tranzactie, รายละเอียด, nội dung, الوصف, תיאור, skýring
    """,
    "memo": """
        transaction, transaktion, operazione, opération, memo, notes, note, remarks, comment
        message, reference, payment reference, item title, subject, mededelingen, reason
        referens, referenz, notiz, référence, referencia, observaciones, más datos, 备注, 備考, メモ
    """,
    "category": """
        category, kategorie, categorie, categoría, kategori, kategoria, категория, 交易分类, 中項目
        大項目
    """,
    "type": """
        type, transaction type, typ, tipo, umsatztyp, umsatzart, mutatiesoort, transaktionstyp
        action, activity type, trans code, vorgang, buchungsart, betaalwijze, type opération
        type de transaction, typ transakcji, typ operacji, tipo lançamento, tipo de transação
        tipo operazione, тип, тип операции, 交易类型, 类型
    """,
    "holder": """
        account holder, account holder name, account owner, card holder full name, cardholder name
        source name, kontoinhaber, rekeninghouder, titular, titulaire, intestatario, nome no cartão
        利用者, ご利用者
    """,
    "security": "symbol, ticker, ticker symbol, isin, cusip, wkn, security, instrument, asset type",
    "quantity": "quantity, qty, shares, no of shares, units, asset amount, stück, anzahl, quantité",
    # A flag that budgeting apps set on a transfer between the owner's accounts.
    "transfer": "is transfer, 振替",
    "card": """
        card member, cardmember, card holder, cardholder, card no, card number, card, member name
    """,
}

# Parts of longer headings. The first role with a matching part wins, so "value date" is a date and
# "debit account" is nothing.
PARTS = {
    "date": """
        date*, *datum*, *dato, *datoen, fecha*, data, *päivä*, *dag, *tag, *dátuma, tarihi, дата
        dt, ημερομηνία, תאריך, *日, *日付*, *日時*, *日期*, *時間*, *时间*, *일자, *일시, 이용일
        거래일, 승인일
    """,
    "foreign": """
        foreign, original, orig, local amount, local currency, currency amount, fx, instructed
        source amount, target amount, exchange, *fremdwährung*, original*, ursprung*, ursprünglich*
        oorspr*, origine, origen, utl, utländskt, valutabelopp, valutabeløp, walucie, původní
        étrangère, extranjera, estera, estrangeira, vreemde, target currency, eredeti, *現地*
        *外貨*, *海外*
    """,
    "balance": """
        *balance*, bal, *saldo*, solde, *kontostand*, *zůstatek, zostatok, egyenleg*, bakiye, sold
        disponib*, bokfört belopp, stanje, υπόλοιπο, остаток, залишок, баланс, יתרה, *残高*, *余额*
        *餘額*, *잔액*
    """,
    "other": """
        rate, *kurs, koers, due, limit, tax, vat, number, num, no, nr, id, iban, bic, code, ref
        count, *nummer, numéro, número, numer, číslo, *számlaszám*, номер, points, quantity
        cashback, кэшбэк, бонусы, округлени*, address, country, city, auslagenersatz
        creditor identifier
    """,
    "fee": "fee, fees, *gebühr*, commission, комисси*, poplatek, *手数料*",
    "debit": """
        debit, debits, debited, withdraw*, paid out, money out, amount out, outflow*, soll
        belastung*, *ausgang, lastschrift, débito*, debet*, cargo*, addebit*, uscite, ut, uttak
        obciąż*, расход*, списани*, *出金*, *引出*, *支出*, *출금*
    """,
    "credit": """
        credit, credits, credited, deposit*, paid in, money in, amount received, inflow*, haben
        gutschrift*, *eingang, crédito*, kredit, abono*, accredit*, entrate, inn, uznani*, приход*
        зачислени*, поступлени*, *入金*, *預入*, *預り*, *收入*, *存入*, *입금*
    """,
    "amount": """
        amount*, amt, *betrag*, umsatz, *bedrag*, montant*, importe, importo, monto, valor
        *belopp*, *beløp*, *beløb*, määrä, kwota, částka, *összeg*, tutar*, suma, сумма, сума, ποσό
        סכום, *金額*, *金额*, *利用額*, *금액*
    """,
    "currency": "currency, *währung*, devise, moneda, waluta, měna, валюта",
    "category": "*category, *kategorie, *categoría, *catégorie",
    "particular": "account, *konto, *rekening*, compte, area, location, town, state, zip, postcode",
    "payee": """
        merchant, payee, beneficiar*, recipient, counterparty, *empfänger*, begünstigter
        beguenstigter, *empfaenger*, tegenpartij, contrepartie, bénéficiaire, odbiorc*, kontrahent*
        příjemce, saaja*, получатель, контрагент, *店名*, *利用先*, *利用店*, *对方*, *商户*
        *가맹점*
    """,
    "description": """
        descri*, detail*, narrati*, remarks, memo, *zweck*, *beschreibung*, *text, *tekst
        omschrijving*, mededeling*, libellé*, communication*, concepto*, detalle*, causale
        histórico, opis, tytuł*, popis, zpráva, poznámka, viesti, meddelande, melding
        specifikation, leírás, описание, опис, деталі, назначение, περιγραφή, *摘要*, *内容*
        *商品*, *내용*
    """,
}

# Parts that mark an amount as what the account was charged, beside a price in another currency.
CHARGED = any_of("""
    account currency, card currency, billing, billed, charged, settlement, settled, *kontowährung*
    abrechnung*, devise du compte, walucie rachunku, walucie konta, měně účtu, mene účtu
    валюте счета, валюту счета, валюте карты, валюті картки, валюті рахунку, *入账*, *入帳*
    *人民币*, *台幣*, *臺幣*
""")

# Parts of headings that an account has and a card does not have.
OF_ACCOUNTS = any_of("""
    iban, bic, blz, sort code, counterparty, account number, cheque, check, verwendungszweck
    *empfänger*, auftraggeber*, tegenrekening*, contrepartie, protiúčtu, kontrahent*
""")
IN_HUNDREDTHS = any_of("cents, pence, centavos, centimes, minor units, paise")

# Parts that turn a payee's heading into that of the payee's bank or address.
OF_PAYEES_BANK = any_of("""
    bank, banka, banky, banku, banque, banco, banca, банк*, *银行*, *行名*, *开户*, street, adres*
    postal, phone, email, url, website, logo, type
""")

# Headings that may stand above the account holder's name as well as the payee's.
ANYBODYS_NAME = phrases("name, naam, nom, nome, nombre, nazwa, navn, namn")

# Parts of headings that American banks, which write the month first, do not use.
NOT_AMERICAN = any_of("""
    rs, kr, narration, chq, cheque, particulars, sort code, paid out, paid in, value date, value dt
    txn date, iban, bsb, fecha, data, datum, dato, libellé, tanggal
""")
