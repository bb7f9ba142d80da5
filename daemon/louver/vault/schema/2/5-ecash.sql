-- What a mint last said about its keysets. It tells which coins expire, and when.
CREATE TABLE keysets (
    mint    TEXT PRIMARY KEY,
    listed  TEXT NOT NULL,  -- JSON
    checked INTEGER NOT NULL
) STRICT;

-- Secrets are derived from a counter (NUT-13). All counters below `next` are used up.
CREATE TABLE counters (
    mint   TEXT NOT NULL,
    keyset TEXT NOT NULL,
    next   INTEGER NOT NULL,
    PRIMARY KEY (mint, keyset)
) STRICT;

-- When the first coin of a token expires.
ALTER TABLE withdrawals ADD COLUMN expires INTEGER;

-- Paid Lightning payments whose change the mint may still sign.
CREATE TABLE late_change (
    withdrawal INTEGER PRIMARY KEY REFERENCES withdrawals (id),
    exchange   TEXT NOT NULL,  -- JSON
    since      INTEGER NOT NULL
) STRICT;
