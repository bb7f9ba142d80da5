-- The edition's guessed sites whose pages are in several categories, before they were merged.
CREATE TABLE edition_split_sites (
    profile  TEXT NOT NULL REFERENCES profiles (name) ON DELETE CASCADE,
    site     INTEGER NOT NULL,  -- only a number; 0 is the sum of all that the edition holds
    category TEXT NOT NULL,
    weight   INTEGER NOT NULL,
    PRIMARY KEY (profile, site, category)
) STRICT, WITHOUT ROWID;
