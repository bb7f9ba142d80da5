"""The trade-off between money and risk: exact pieces where they exist, and a search elsewhere."""
