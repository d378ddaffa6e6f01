ALTER TABLE datasets ADD COLUMN name TEXT;

-- A guide learns which teeth it was made from, and which tabs it retired. `format_6.rs` does that.
INSERT INTO rows_to_upgrade SELECT 'edition', id FROM guides;
