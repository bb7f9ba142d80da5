"""A throw-away wallet, a real daemon and a sample broker, for `louver demo`."""
