"""The stored profile: its prices, groups and stand-in, and the problem that a sale solves."""
