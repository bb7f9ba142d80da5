-- An imported file. A history is known by its path, and importing it again adds to it, because
-- browsers let old visits expire. A statement is known by its content, and importing it again
-- replaces it, so that a second try with other options leaves nothing of the first.
CREATE TABLE sources (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,  -- never reused, so that it is safe to show
    profile  TEXT NOT NULL REFERENCES profiles (name) ON DELETE CASCADE,
    format   TEXT NOT NULL,
    path     BLOB NOT NULL,     -- as the file system spells it, which need not be valid text
    identity BLOB NOT NULL,     -- that path, or a statement's SHA-256
    imported INTEGER NOT NULL,  -- the day of its latest import, counted from 1970
    turn     INTEGER NOT NULL,  -- rises with each import: where sources differ, the latest holds
    since    INTEGER,           -- the first and the last day that count, if the owner limits them
    until    INTEGER,
    followed INTEGER NOT NULL DEFAULT 0,  -- whether the daemon keeps it up to date
    problem  TEXT,                        -- why its latest update failed
    UNIQUE (profile, format, identity)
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

-- The owner's word on an item. It goes by name, so it outlasts the sources and covers new ones.
CREATE TABLE corrections (
    profile  TEXT NOT NULL REFERENCES profiles (name) ON DELETE CASCADE,
    kind     TEXT NOT NULL,
    name     TEXT NOT NULL,
    original TEXT NOT NULL,  -- the categoriser's category that it overrules, or '' for any
    category TEXT NOT NULL,  -- or 'ignored'
    PRIMARY KEY (profile, kind, name, original)
) STRICT, WITHOUT ROWID;

-- The items that count, each in its category after the owner's corrections.
CREATE VIEW placed_items AS
SELECT items.profile, items.kind, items.name, currency, events, weight,
    items.category AS original,
    coalesce(part.category, whole.category, items.category) AS category,
    coalesce(part.category, whole.category) NOT NULL AS corrected
FROM items
LEFT JOIN corrections AS part
    ON (part.profile, part.kind, part.name, part.original)
    = (items.profile, items.kind, items.name, items.category)
LEFT JOIN corrections AS whole
    ON (whole.profile, whole.kind, whole.name, whole.original)
    = (items.profile, items.kind, items.name, '')
WHERE events > 0;

-- The one currency that a spending profile counts, and the one that 'XXX' is taken for.
CREATE TABLE spending_currencies (
    profile  TEXT PRIMARY KEY REFERENCES profiles (name) ON DELETE CASCADE,
    currency TEXT NOT NULL,
    unnamed  TEXT NOT NULL
) STRICT;

-- How many visits or purchases each category of the edition on sale rests on.
CREATE TABLE edition_events (
    profile  TEXT NOT NULL REFERENCES profiles (name) ON DELETE CASCADE,
    category TEXT NOT NULL,
    events   INTEGER NOT NULL,
    PRIMARY KEY (profile, category)
) STRICT, WITHOUT ROWID;
