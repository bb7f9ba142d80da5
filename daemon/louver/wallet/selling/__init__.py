"""The owner's side of a sale: sites, rate cards, offers, rules, decisions and the ledger."""
