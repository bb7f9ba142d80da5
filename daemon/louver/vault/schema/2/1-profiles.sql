-- SQLite cannot change a CHECK, so the table is built again to allow the kind 'posts'.
CREATE TABLE new_profiles (
    name          TEXT PRIMARY KEY,
    kind          TEXT NOT NULL CHECK (kind IN ('browsing', 'spending', 'posts', 'manual')),
    currency      TEXT NOT NULL,
    risk          TEXT NOT NULL,
    initial_name  TEXT NOT NULL,
    publish_rates INTEGER NOT NULL,
    edition       INTEGER NOT NULL,  -- 0 until the first one is frozen
    frozen_at     INTEGER NOT NULL,
    -- Shares are sold in this many equal steps: 100 is whole per cent, and NULL is exact.
    steps         INTEGER CHECK (steps > 0),
    named_sales   INTEGER NOT NULL,
    covariance    TEXT NOT NULL,     -- JSON: category -> category -> number, or null
    CHECK (steps IS NOT NULL OR kind = 'manual')
) STRICT;

INSERT INTO new_profiles
SELECT name, kind, currency, risk, initial_name, publish_rates, edition, frozen_at,
    iif(kind = 'manual', NULL, 100), 1, covariance
FROM profiles;
DROP TABLE profiles;
ALTER TABLE new_profiles RENAME TO profiles;
