"""The lists of known sites and merchants, and the order in which lists and guesses are tried."""
