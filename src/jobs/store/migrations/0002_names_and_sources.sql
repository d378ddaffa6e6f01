-- What tells one job from another in a list. Each is null for what was stored before.

ALTER TABLE jobs ADD COLUMN name TEXT;
-- The result's main figures, so that a list need not read whole results.
ALTER TABLE jobs ADD COLUMN outcome TEXT;
-- The file's name, and the parameters that it was read with.
ALTER TABLE datasets ADD COLUMN source TEXT;
