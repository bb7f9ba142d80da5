"""What the wallet and a buyer's service both need, apart from the protocol. Not public."""
