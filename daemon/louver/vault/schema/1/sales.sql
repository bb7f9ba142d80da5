CREATE TABLE settings (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
) STRICT;

CREATE TABLE sites (
    origin     TEXT PRIMARY KEY,
    access     TEXT NOT NULL CHECK (access IN ('asking', 'allowed', 'blocked')),
    first_seen INTEGER NOT NULL,
    key        TEXT,  -- pinned by its first valid offer
    new_key    TEXT   -- another key that it has signed with, awaiting the owner's consent
) STRICT;

CREATE TABLE offers (
    id         TEXT PRIMARY KEY,
    origin     TEXT NOT NULL,
    nonce      TEXT NOT NULL,
    signed     TEXT NOT NULL,     -- the JWS as it came: the owner's evidence of the terms
    terms      TEXT NOT NULL,     -- JSON
    received   INTEGER NOT NULL,
    state      TEXT NOT NULL
        CHECK (state IN ('offered', 'accepted', 'paid', 'released', 'declined', 'expired')),
    deadline   INTEGER NOT NULL,  -- to decide by, and after acceptance to pay by
    counter    INTEGER,
    rule       INTEGER,           -- the automatic rule that decided, if one did
    -- JSON, written together when the owner accepts, and never again.
    acceptance TEXT,
    sale       TEXT,
    sealed     TEXT,
    UNIQUE (origin, nonce),
    CHECK ((sale IS NULL) = (acceptance IS NULL) AND (sale IS NULL) = (sealed IS NULL)),
    CHECK (sale IS NOT NULL OR state IN ('offered', 'declined', 'expired'))
) STRICT;
CREATE INDEX offers_by_state ON offers (state, deadline);
CREATE INDEX offers_unsold ON offers (origin, received) WHERE sale IS NULL;
CREATE INDEX offers_by_rule ON offers (rule, received) WHERE rule IS NOT NULL;

CREATE TRIGGER release_is_fixed BEFORE UPDATE OF sale, sealed ON offers
WHEN OLD.sale IS NOT NULL
BEGIN
    SELECT RAISE(ABORT, 'an accepted release never changes');
END;

CREATE TABLE ledger (
    number   INTEGER PRIMARY KEY,
    offer    TEXT NOT NULL UNIQUE REFERENCES offers (id),
    origin   TEXT NOT NULL,
    profile  TEXT NOT NULL,
    edition  INTEGER NOT NULL,
    method   TEXT NOT NULL,
    currency TEXT NOT NULL,
    received INTEGER NOT NULL,  -- what the owner really got, in minor units
    paid_at  INTEGER NOT NULL
) STRICT;
CREATE INDEX ledger_by_origin ON ledger (origin, number);

-- A running summary of the ledger, so that a quote costs the same however long that grows.
CREATE TABLE exposure (
    origin  TEXT NOT NULL,  -- '' for all brokers together
    profile TEXT NOT NULL,
    edition INTEGER NOT NULL,
    summary TEXT NOT NULL,  -- JSON
    PRIMARY KEY (origin, profile, edition)
) STRICT;

CREATE TABLE rules (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,  -- never reused: offers refer to it
    profile  TEXT NOT NULL REFERENCES profiles (name) ON DELETE CASCADE,
    currency TEXT NOT NULL,
    terms    TEXT NOT NULL  -- JSON
) STRICT;
