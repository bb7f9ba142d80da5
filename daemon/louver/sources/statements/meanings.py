"""What the words of a transaction say about it. Match these against `words.plain` text."""

from louver.sources.statements.words import any_of, phrases

# The payment of a card's bill, as the card's own statement shows it.
CARD_PAID = any_of("""
    payment thank you, payment thankyou, payment received, thank you for your payment
    online payment thank*, directpay, automatic payment thank*, pymt thank*, ach deposit internet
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
""")

CASH = any_of("""
    atm, cash withdrawal, cash machine, cash advance, geldautomat, bargeld*, barabhebung, bankomat*
    bancomat prelievo, geldautomaat, geldmaat, retrait dab, retrait gab, reintegro efectivo
    cajero*, prelievo, saque, levantamento, kontantuttag, minibank, výběr hotovosti
    készpénzfelvét*, снятие наличных, выдача наличных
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
