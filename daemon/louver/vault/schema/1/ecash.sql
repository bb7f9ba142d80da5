-- Nothing refers to this table: coins outlast the owner's trust in their mint.
CREATE TABLE mints (
    url        TEXT PRIMARY KEY,
    currencies TEXT NOT NULL,  -- JSON
    added      INTEGER NOT NULL
) STRICT;

-- The balance. A coin that is on its way out is in `swaps` or `withdrawals` instead.
CREATE TABLE coins (
    secret   TEXT PRIMARY KEY,
    mint     TEXT NOT NULL,
    currency TEXT NOT NULL,
    amount   INTEGER NOT NULL CHECK (amount > 0),
    proof    TEXT NOT NULL  -- JSON
) STRICT;
CREATE INDEX coins_by_mint ON coins (mint, currency, amount);

-- Written before the mint is asked, and deleted when the outcome is stored.
CREATE TABLE swaps (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,  -- never reused: another process may hold it
    mint     TEXT NOT NULL,
    currency TEXT NOT NULL,
    offer    TEXT UNIQUE REFERENCES offers (id),  -- NULL when the wallet changes its own coins
    token    TEXT,                                -- the fingerprint of the broker's token
    exchange TEXT NOT NULL,                       -- JSON
    attempts INTEGER NOT NULL,
    sent     INTEGER NOT NULL,                    -- the time of the last attempt
    CHECK ((offer IS NULL) = (token IS NULL))
) STRICT;

-- Which token paid an offer, so that sending it again is harmless.
CREATE TABLE receipts (
    offer TEXT PRIMARY KEY REFERENCES offers (id),
    token TEXT NOT NULL
) STRICT;

CREATE TABLE withdrawals (
    id       INTEGER PRIMARY KEY,
    created  INTEGER NOT NULL,
    mint     TEXT NOT NULL,
    currency TEXT NOT NULL,
    amount   INTEGER NOT NULL,
    fee      INTEGER NOT NULL,
    state    TEXT NOT NULL CHECK (state IN ('issued', 'redeemed', 'pending', 'paid', 'failed')),
    token    TEXT,
    invoice  TEXT,
    preimage TEXT,
    quote    TEXT,
    exchange TEXT,  -- JSON, while a Lightning payment is pending
    CHECK ((token IS NULL) <> (invoice IS NULL)),
    CHECK ((state = 'pending') = (exchange IS NOT NULL))
) STRICT;
CREATE INDEX withdrawals_by_state ON withdrawals (state);
CREATE UNIQUE INDEX withdrawals_by_quote ON withdrawals (mint, quote) WHERE state <> 'failed';
