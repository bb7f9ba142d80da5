-- Format 1 chose some payees differently, and left the currency out of a purchase's hash. So the
-- purchases of its sources are recognised by their day, amount and currency alone.
ALTER TABLE sources ADD COLUMN from_format_1 INTEGER NOT NULL DEFAULT 0;
UPDATE sources SET from_format_1 = 1;
