-- The journal of swaps, with the columns that `louver_cashu.journal` needs. It was one JSON text.
ALTER TABLE swaps RENAME TO swaps_1;

CREATE TABLE swaps (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    exchange TEXT NOT NULL,
    attempts INTEGER NOT NULL,
    sent INTEGER NOT NULL,
    purpose TEXT NOT NULL,
    cost INTEGER NOT NULL,
    payment INTEGER NOT NULL,
    token_amount INTEGER NOT NULL,
    fingerprint TEXT NOT NULL
);

INSERT INTO swaps SELECT
    number,
    json_extract(swap, '$.exchange'),
    json_extract(swap, '$.attempts'),
    json_extract(swap, '$.sent'),
    json_extract(swap, '$.purpose'),
    json_extract(swap, '$.cost'),
    json_extract(swap, '$.payment'),
    json_extract(swap, '$.token_amount'),
    json_extract(swap, '$.fingerprint')
FROM swaps_1;

DROP TABLE swaps_1;
