"""What a price buys: solutions, quotes, curves, and what a buyer learns. For the owner only."""
