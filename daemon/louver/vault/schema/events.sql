-- An imported file. Importing it again adds to it, because browsers let old visits expire.
CREATE TABLE sources (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,  -- never reused, so that it is safe to show
    profile  TEXT NOT NULL REFERENCES profiles (name) ON DELETE CASCADE,
    format   TEXT NOT NULL,
    path     BLOB NOT NULL,     -- as the file system spells it, which need not be valid text
    imported INTEGER NOT NULL,  -- the day of its latest import, counted from 1970
    turn     INTEGER NOT NULL,  -- rises with each import: where sources differ, the latest holds
    UNIQUE (profile, format, path)
) STRICT;

-- A site, search engine or merchant, once for each category and currency that its events have.
CREATE TABLE items (
    id       INTEGER PRIMARY KEY,
    profile  TEXT NOT NULL REFERENCES profiles (name) ON DELETE CASCADE,
    kind     TEXT NOT NULL,
    name     TEXT NOT NULL,
    category TEXT NOT NULL,  -- as the categoriser gave it
    currency TEXT NOT NULL,  -- '' where weights are visits
    -- Sums over source_days, in which an event that several sources hold counts once.
    events   INTEGER NOT NULL DEFAULT 0,
    weight   INTEGER NOT NULL DEFAULT 0,
    UNIQUE (profile, kind, name, category, currency)
) STRICT;

-- What one source holds for one day. `events` is an array of little-endian records: a keyed
-- hash of the event (8 bytes), its item's id (4) and its weight (8). They are in the order of
-- their hashes, which says nothing of the order in which they happened.
CREATE TABLE source_days (
    source INTEGER NOT NULL REFERENCES sources (id) ON DELETE CASCADE,
    day    INTEGER NOT NULL,  -- counted from 1970, in UTC
    events BLOB NOT NULL CHECK (length(events) % 20 = 0),
    PRIMARY KEY (source, day)
) STRICT;
