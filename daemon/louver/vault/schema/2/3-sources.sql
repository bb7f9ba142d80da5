-- If the time zone of a source is ambiguous, by how many seconds its times may be wrong, as a JSON
-- list. Later imports use it to recognise the same visits.
ALTER TABLE sources ADD COLUMN zone_shifts TEXT NOT NULL DEFAULT '[]';
