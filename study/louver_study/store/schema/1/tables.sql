-- Counters and sums of money, by name.
CREATE TABLE books (name TEXT PRIMARY KEY, value INTEGER NOT NULL) WITHOUT ROWID;

-- Settings that stored data depends on, as JSON.
CREATE TABLE fixed_settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

-- Hashes, in no order and linked to nothing: of invitations, and of what can be used only once.
CREATE TABLE marks (hash BLOB PRIMARY KEY) WITHOUT ROWID;

-- All that is known about one person. The row is deleted at `erase_at`, or when they withdraw.
CREATE TABLE participants (
    ticket BLOB NOT NULL UNIQUE,
    panel_id TEXT,
    card TEXT NOT NULL,
    offer TEXT NOT NULL,
    payment INTEGER UNIQUE REFERENCES payments,
    code TEXT UNIQUE,
    shares TEXT,
    erase_at INTEGER NOT NULL
);
CREATE INDEX participants_by_erasure ON participants (erase_at);

CREATE TABLE totals (category TEXT PRIMARY KEY, total TEXT NOT NULL) WITHOUT ROWID;

CREATE TABLE payments (
    number INTEGER PRIMARY KEY,
    state TEXT NOT NULL,
    amount INTEGER NOT NULL,
    since INTEGER NOT NULL,
    delivered INTEGER NOT NULL DEFAULT 0,
    proofs TEXT,
    terms TEXT
);
CREATE INDEX payments_by_state ON payments (state);

CREATE TABLE coins (secret TEXT PRIMARY KEY, proof TEXT NOT NULL) WITHOUT ROWID;
CREATE TABLE swaps (number INTEGER PRIMARY KEY, swap TEXT NOT NULL);
CREATE TABLE refunds (token TEXT NOT NULL, amount INTEGER NOT NULL);
