-- An offer quotes only a card's id, so the wallet remembers which categories each named card has.
CREATE TABLE named_cards (
    id         TEXT PRIMARY KEY,
    origin     TEXT NOT NULL,
    categories TEXT NOT NULL  -- JSON
) STRICT;
CREATE INDEX named_cards_by_origin ON named_cards (origin);

-- JSON: the categories of a named sale. NULL for the whole profile.
ALTER TABLE offers ADD COLUMN named TEXT;

-- JSON: a digest of each term to which the owner agreed. An accept rule without it is paused.
ALTER TABLE rules ADD COLUMN consent TEXT;

-- What buyers know by category. It is worked out from the ledger, up to the entry `through`.
CREATE TABLE knowledge (
    origin  TEXT NOT NULL,  -- '' for all brokers together
    profile TEXT NOT NULL,
    through INTEGER NOT NULL,
    summary TEXT NOT NULL,  -- JSON
    PRIMARY KEY (origin, profile)
) STRICT;

-- The corrections that the edition on sale includes.
CREATE TABLE edition_corrections (
    profile     TEXT PRIMARY KEY REFERENCES profiles (name) ON DELETE CASCADE,
    corrections TEXT NOT NULL  -- JSON
) STRICT;

-- A spending edition in every currency, unless the owner has chosen one. Withholding a category
-- can change which currency counts.
CREATE TABLE edition_spending (
    profile  TEXT NOT NULL REFERENCES profiles (name) ON DELETE CASCADE,
    category TEXT NOT NULL,
    currency TEXT NOT NULL,
    events   INTEGER NOT NULL,
    weight   INTEGER NOT NULL,
    PRIMARY KEY (profile, category, currency)
) STRICT, WITHOUT ROWID;

-- The purchases of each statement of such an edition, if it has several currencies.
CREATE TABLE edition_statements (
    profile  TEXT NOT NULL REFERENCES profiles (name) ON DELETE CASCADE,
    source   INTEGER NOT NULL,  -- only for their order: the source may be gone
    category TEXT NOT NULL,
    currency TEXT NOT NULL,
    events   INTEGER NOT NULL,
    PRIMARY KEY (profile, source, category, currency)
) STRICT, WITHOUT ROWID;

-- From now on spending_currencies holds only the owner's own choices. Format 1 stored the wallet's
-- choice there too. A choice is taken to be the wallet's if it has the most purchases that are not
-- sensitive, and came with the first statement. In doubt it stays, as the owner's.
CREATE TEMP TABLE automatic AS
SELECT profile, currency FROM spending_currencies AS chosen
WHERE currency = unnamed AND currency = (
    SELECT currency FROM placed_items
    WHERE profile = chosen.profile
        AND category NOT IN ('health', 'religion', 'politics', 'adult', 'gambling', 'dating')
    GROUP BY currency ORDER BY sum(events) DESC, currency LIMIT 1
) AND (
    (SELECT count(*) FROM sources WHERE profile = chosen.profile) = 1
    OR currency = (SELECT currency FROM items WHERE profile = chosen.profile ORDER BY id LIMIT 1)
);

-- The other currencies of an old edition are known only if nothing has changed since it was made.
INSERT INTO edition_spending
SELECT profile, category, currency, sum(events), sum(weight) FROM placed_items
WHERE profile IN (
    SELECT profile FROM automatic WHERE NOT EXISTS (
        SELECT 1 FROM profile_categories AS frozen
        WHERE profile = automatic.profile AND weight != (
            SELECT total(weight) FROM placed_items
            WHERE profile = frozen.profile AND category = frozen.name
                AND currency IN (automatic.currency, 'XXX')
        )
    )
)
GROUP BY profile, category, currency;

DELETE FROM spending_currencies WHERE profile IN (SELECT profile FROM automatic);
DROP TABLE automatic;
