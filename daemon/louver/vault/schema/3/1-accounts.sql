-- `knowledge` now holds all of a buyer's account. It is worked out again from the ledger.
DROP TABLE exposure;
DELETE FROM knowledge;
