-- The offer's site was blocked or forgotten while the offer was open.
ALTER TABLE offers ADD COLUMN blocked INTEGER NOT NULL DEFAULT 0;
