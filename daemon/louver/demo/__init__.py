"""A throw-away wallet and browser, a real daemon and a sample broker, for `louver demo`."""
