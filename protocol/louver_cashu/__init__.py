"""A client for Cashu ecash, as the NUT specifications define it. Not public: any name may change.

It has no clock and no database of its own, so the wallet and a buyer can each keep coins in their
way. Every module imports without the `ecash` extra: its libraries are loaded where they are used.
"""
