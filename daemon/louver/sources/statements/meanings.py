"""What the words of a transaction say about it. Match these against `words.plain` text."""

import re

from louver.sources.text.words import any_of, phrases

# The payment of a card's bill, as the card's own statement shows it.
CARD_PAID = any_of("""
    payment thank you, payment thankyou, payment received, thank you for your payment
    online payment thank*, directpay, automatic payment thank*, pymt thank*, ach deposit internet
    inclusão de pagamento, pagamento de fatura recebido, 自动扣账
    paiement merci, paiement reçu, zahlung erhalten, ihre zahlung, überweisung erhalten
    pagamento recebido, pagamento efetuado, pago recibido, su pago, bedankt voor uw betaling
    betaling ontvangen, pagamento ricevuto, inbetalning, innbetaling, indbetaling, *还款*
""")

EARNINGS = any_of("""
    salary, payroll, wages, paycheck, direct dep*, gehalt*, lohn, salaris, salaire, nómina
    stipendio, salário, lön, lønn, løn, palkka, wynagrodzenie, mzda, зарплата, заработная, *給与*
""")

# Less certain than the two above: a "deposit" may also be paid to a hotel.
MONEY_IN = any_of("""
    deposit, refund*, cashback, cash back, dividend*, interest paid, interest earned
    credit interest, interest credit, statement credit, bank credit, income, transfer from
    received from, incoming, reimbursement, rebate, *gutschrift*, *erstattung*, einzahlung
    *zahlungseingang, storting, terugbetaling, remboursement, virement reçu, vir recu, abono
    devolución, ingreso, recibida, accredito, rimborso, estorno, depósito, recebid*, insättning
    zwrot, wpłata, příchozí, jóváírás, пополнение, возврат, зачисление, *入金*, *返金*
""")

PURCHASE = any_of("""
    purchase, pos, eftpos, atm, withdrawal, debit, checkcard, card payment, contactless, fee, rent
    bill payment, standing order, payment to, transfer to, subscription, groceries, grocery
    restaurant*, cafe, coffee, supermar*, pharmacy, store, shop, market, fuel, parking, hotel
    kartenzahlung, *lastschrift, einkauf, miete, bankomat, betaalautomaat, incasso, achat, prlv
    prélèvement, retrait, compra, recibo, addebito, prelievo, kortköp, varekjøp, zakup, покупка
""")

OWN_TRANSFER = any_of("""
    own account*, internal transfer, account transfer, between accounts, between your accounts
    transfer to sav*, transfer from sav*, transfer to check*, transfer from check*, to savings
    transfer to chk, transfer from chk, transfer to chequing, transfer to acc*, transfer to my
    transfer to share, transfer to credit card, transfer to crd, savings transfer, pot transfer
    to vault, to pocket, savings vault, exchanged to, general currency conversion, round up
    keep the change, credit card payment*, credit card bill, credit crd, crcardpmt, card autopay
    payment to crd, payment to chase card, amex epayment, american express ach pmt
    discover e payment, capital one autopay, citi autopay, citi card online, applecard gsbank
    umbuchung, übertrag, kontoübertrag, eigenübertrag, eigenes konto, kreditkartenabrechnung
    visa rechnung, tagesgeld*, sparkonto, eigen rekening, *spaarrekening, virement interne
    vir interne, livret a, compte à compte, traspaso, entre cuentas, cuenta propia, giroconto
    girofondi, entre contas, pagamento de fatura, pagamento da fatura, aplicação poupança
    egen överföring, eget konto, egen konto, egne kontoer, egne konti, oma siirto, przelew własny
    przelew wewnętrzny, vlastní účet, mezi účty, saját számla*, между счетами, между своими
    transfer to mbr, transfer to sub*, transfer to mm*, transfer to money market, sweep account
    cash sweep, sweep to, sweep transfer, to saving, to checking, to own, to self, self transfer
    overdraft transfer, money market transfer, to cash isa, savings pot, to spaces
    capital one mobile p*, capital one online p*, capital one crcardpmt, chase credit crd
    chase card serv*, citi payment, citicard payment, barclaycard, barclaycard us, amex ach pmt
    amex autopay, bk of amer visa, bk of amer mc, wf credit card, cardmember serv*, synchrony bank
    credit card pmt, credit card pymt, credit card autopay, credit card repayment, cc payment
    cred club, payment to credit card, bill payment to visa, apple card payment
    exchange to, balance conversion, withdrawal to bank
    kreditkarten abrechnung, kreditkartenumsatz abrechnung, abrechnung kreditkarte, ausgleich karte
    mastercard abrechnung, visa abrechnung, eigene kreditkartenabrechn*, währungsumtausch
    incasso creditcard, int card services, international card services, naar oranje spaar*
    relevé carte, relevé différé, débit mensuel carte, vers livret, versement livret, ldds
    liquidación tarjeta, liquidación de tarjeta, liquidación de las tarjetas
    pago tarjeta de crédito, pago de tarjeta de crédito, saldo carta di credito
    estratto conto carta, ricarica carta, pagamento fatura, pagto fatura, pgto fatura, pag fat
    pagto cartão crédito, fatura paga, dinheiro guardado, dinheiro reservado, spłata karty
    przelew między, przelew na rachunek własny, wymiana walut*, sparande, sparkonto, sparing
    opsparing, на свой счет, на накопительный, погашение кредитной карты, перевод себе, обмен валюты
    *信用卡还款*, *花呗还款*, *花呗主动还款*, *花呗自动还款*, *白条还款*, *白条主动还款*, *零钱充值*
    *零钱提现*, *转入零钱通*, *余额宝*, *购汇*, *カード引き落とし*, *カード引落*, *定期預金*
    *積立定期*, *카드대금*
""")

# "Sold USD to EUR" and "Converted 5.00 EUR to 5.40 USD". The groups must be currencies.
EXCHANGE = re.compile(
    r"\b(?:sold|bought|converted|exchanged?) [\d ]*+([a-z]{3}) (?:to|for|with) [\d ]*+([a-z]{3})\b"
)

INVESTMENT = any_of("""
    to brokerage, brokerage acc*, brokerage transfer, schwab brokerage, buy investment
    investment purchase, investment transfer, investment account, to investment*, you bought
    reinvestment, mutual fund*, index fund, stock purchase, share dealing, bitcoin buy
    crypto purchase, roth ira, ira contribution, stocks shares isa, premium bonds, vanguard buy
    vanguard invest*, vanguard asset, fid bkg svc, fidelity invest*, schwab moneylink, robinhood
    wealthfront, betterment, acorns invest*, webull, e trade, etrade, ameritrade
    interactive brokers, treasury direct, treasurydirect, coinbase, binance, bitpanda, bitvavo
    wealthsimple, questrade, hargreaves lansdown, aj bell, trading 212, freetrade, etoro, degiro
    flatex, trade republic, scalable capital, nordnet, avanza bank, zerodha, groww, upstox
    indian clearing corp*, wertpapier*, fondskauf, etf sparplan, fondssparplan, achat de titres
    achat bourse, versement pea, assurance vie versement, compra de valores, suscripción fondo*
    fondo de inversión, acquisto titoli, compravendita titoli, sottoscrizione fond*, beleggingsrek*
    aplicação rdb, aplicação cdb, aplicação automática, aplicação financeira, aplicação em
    aplic aut*, tesouro direto, compra de ações, zakup jednostek, założenie lokaty, брокерск*
    открытие вклада, пополнение вклада, *投资理财*, *基金申购*, *理财通*, *购买理财*, *银证转账*
    *投信積立*, *投資信託*, *証券*, *シヨウケン*
""")

TRADE = any_of("buy, bought, purchase, reinvest*, kauf, achat, compra, acquisto, koop, köp")

# Whole cells of a column of types or categories. Within a payee's name they would mean little.
OWN_TRANSFER_LABELS = frozenset(
    phrases("""
    exchange, currency exchange, conversion, savings, saving, pot, vault, card repayment
    standard transfer, instant transfer to bank, general withdrawal, user initiated withdrawal
    cambio, umtausch, sparen, épargne, ahorro, チャージ, 提现, 信用借还
""")
)
INVESTMENT_LABELS = frozenset(
    phrases("""
    investment, investments, investing, trade, securities, market buy, limit buy, savings plan
    sparplan, geldanlage, inversiones, investimentos, investimenti, beleggen, inwestycje, инвестиции
""")
)
ACCOUNT_LABELS = frozenset(phrases("savings, saving, checking, current, credit card, investment"))
CASH_LABELS = frozenset(phrases("cpt, cashpoint, cash atm, retrait, retraits, наличные, gotówka"))

CASH = any_of("""
    atm, cash withdrawal, cash machine, cash advance, geldautomat, bargeld*, barabhebung, bankomat*
    bancomat prelievo, geldautomaat, geldmaat, retrait dab, retrait gab, reintegro efectivo
    cajero*, prelievo, saque, levantamento, kontantuttag, minibank, výběr hotovosti
    készpénzfelvét*, снятие наличных, выдача наличных
    cash wdl, cash wd, cash withdrawl, cashpoint, abm withdrawal, teller withdrawal, nwd, atw
    barauszahlung, auszahlung ga, auszahlung gaa, geldopname, gea betaalpas, retrait espèces
    retrait au distributeur, retrait distributeur, retirada de efectivo, ret efectivo
    disposición de efectivo, retiro en efectivo, prelevamento, wypłata gotówki, wypłata z bankomatu
    automatuttag, kontanthævning, käteisnosto, para çekme, банкомат*, *取现*, *取款*, *현금인출*
    *atm出金*, *atm引出*, *atm支払*, *現金引出*
""")

PENDING = any_of("""
    pending, processing, uncleared, unposted, authori*, reserved, hold, offen, *vorgemerkt
    ausstehend, en attente, en cours, pendiente, pendente, in attesa, in behandeling, reserv*
    prel*, venter, varaus, blokada, oczekuj*, blokace, függő, в обработке
""")

DECLINED = any_of("""
    declined, denied, failed, failure, rejected, reverted, cancelled, canceled, void, voided
    expired, removed, abgelehnt, storniert, fehlgeschlagen, refusé*, annulé*, rejeté*, rechazad*
    cancelad*, denegad*, recusad*, rifiutat*, annullat*, geweigerd, geannuleerd, mislukt, nekad
    avvist, afvist, odrzucon*, anulowan*, zamítnut*, elutasít*, отклонен*, отменен*, *交易关闭*
    refused, revertid*, rückgängig*, cofnięt*, ошибка, *失败*, *已取消*, *已撤销*, *已关闭*, 取消
    *취소
""")

# Rows that appear among the transactions, often with a date, and only give the balance.
BALANCES = frozenset(
    phrases("""
    opening balance, closing balance, beginning balance, ending balance, starting balance
    previous balance, balance brought forward, balance carried forward, balance forward, balance
    brought forward, carried forward, balance b f, balance c f, b f, c f, balance as of
    beginning balance as of, ending balance as of, available balance, ledger balance
    current balance, final balance, initial balance, balance as at, saldo, s a l d o, anfangssaldo
    endsaldo, schlusssaldo, tagessaldo, kontostand, alter kontostand, neuer kontostand, alter saldo
    neuer saldo, saldovortrag, beginsaldo, eindsaldo, solde, solde au, solde initial, solde final
    ancien solde, nouveau solde, solde précédent, saldo anterior, saldo inicial, saldo final
    saldo do dia, saldo total disponível dia, saldo iniziale, saldo finale, saldo contabile
    ingående saldo, utgående saldo, inngående saldo, saldo początkowe, saldo końcowe
    počáteční zůstatek, konečný zůstatek, nyitó egyenleg, záró egyenleg, algsaldo, lõppsaldo, käive
    turnover, apgrozījums, sākuma atlikums, beigu atlikums, apyvarta, likutis pradžiai
    likutis pabaigai, входящий остаток, исходящий остаток, 繰越, 繰越残高, 前月繰越
""")
)

TOTAL = any_of("""
    total*, subtotal*, sum, summary, *summe*, gesamt*, *saldo*, balance*, solde, totaal, totaux
    summa, i alt, yhteensä, suma, razem, celkem, összesen, toplam, turnover, kontostand, итог*
    всего, оборот*, остаток, *合計*, *合计*, *합계*
""")
