CREATE TABLE profiles (
    name          TEXT PRIMARY KEY,
    kind          TEXT NOT NULL CHECK (kind IN ('browsing', 'spending', 'manual')),
    currency      TEXT NOT NULL,
    risk          TEXT NOT NULL,
    initial_name  TEXT NOT NULL,
    publish_rates INTEGER NOT NULL,
    edition       INTEGER NOT NULL,  -- 0 until the first one is frozen
    frozen_at     INTEGER NOT NULL,
    covariance    TEXT NOT NULL      -- JSON: category -> category -> number, or null
) STRICT;

CREATE TABLE profile_categories (
    profile  TEXT NOT NULL REFERENCES profiles (name) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    name     TEXT NOT NULL,
    weight   REAL NOT NULL CHECK (weight >= 0),   -- in the edition on sale; not normalised
    initial  REAL NOT NULL CHECK (initial >= 0),
    rate     INTEGER NOT NULL CHECK (rate > 0),   -- minor units; kept while withheld
    withheld INTEGER NOT NULL,
    grouping TEXT,                                -- the group that it is sold in, if any
    PRIMARY KEY (profile, position),
    UNIQUE (profile, name)
) STRICT, WITHOUT ROWID;

-- Outlives its profile, so that the ledger never sees one name and number for two editions.
CREATE TABLE edition_numbers (
    profile TEXT PRIMARY KEY,
    latest  INTEGER NOT NULL
) STRICT;
