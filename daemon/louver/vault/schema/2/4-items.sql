-- Items now record why they have their category. They also lose their UNIQUE rule: better lists can
-- put two items in one category, and both must keep their ids, which source_days refers to.
DROP VIEW placed_items;

CREATE TABLE new_items (
    id        INTEGER PRIMARY KEY,
    profile   TEXT NOT NULL REFERENCES profiles (name) ON DELETE CASCADE,
    kind      TEXT NOT NULL,
    name      TEXT NOT NULL,
    category  TEXT NOT NULL,  -- as the categoriser gave it
    currency  TEXT NOT NULL,  -- '' where weights are visits
    basis     TEXT NOT NULL CHECK (basis IN ('name', 'guess', 'content', 'tool', 'old')),
    suspected TEXT NOT NULL,  -- the sensitive category that an unknown item may be in, or ''
    -- Sums over source_days, in which an event that several sources hold counts once.
    events    INTEGER NOT NULL DEFAULT 0,
    weight    INTEGER NOT NULL DEFAULT 0
) STRICT;

INSERT INTO new_items
SELECT id, profile, kind, name, category, currency, iif(kind = 'search', 'content', 'old'), '',
    events, weight
FROM items;
DROP TABLE items;
ALTER TABLE new_items RENAME TO items;

-- The items that count, each in its category after the owner's corrections. A correction of one
-- category comes first, then one of the 'ordinary' or 'doubtful' part, then one of the whole item.
-- A tool that was not corrected is in 'tool'.
CREATE VIEW placed_items AS
SELECT id, items.profile, items.kind, items.name, currency, basis, suspected, events, weight,
    items.category AS original,
    coalesce(
        one.category, part.category, whole.category, iif(basis = 'tool', 'tool', items.category)
    ) AS category,
    coalesce(one.category, part.category, whole.category) NOT NULL AS corrected
FROM items
LEFT JOIN corrections AS one
    ON (one.profile, one.kind, one.name, one.original)
    = (items.profile, items.kind, items.name, items.category)
LEFT JOIN corrections AS part
    ON (part.profile, part.kind, part.name, part.original)
    = (items.profile, items.kind, items.name, iif(suspected = '', 'ordinary', 'doubtful'))
    AND items.category NOT IN ('health', 'religion', 'politics', 'adult', 'gambling', 'dating')
LEFT JOIN corrections AS whole
    ON (whole.profile, whole.kind, whole.name, whole.original)
    = (items.profile, items.kind, items.name, '')
WHERE events > 0;

-- One row: a digest of the lists by which the stored items were last placed.
CREATE TABLE placed_by (lists TEXT NOT NULL) STRICT;
