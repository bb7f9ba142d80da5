"""The messages between a Louver wallet and a broker."""
