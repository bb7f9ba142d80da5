"""Looking after the wallet: pairing, backup, export and erasing."""
