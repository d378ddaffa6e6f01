-- Format 5 changes the JSON within rows, which `format_5.rs` rewrites one by one. These are the rows that it has left to do.
CREATE TABLE rows_to_upgrade (
    kind TEXT NOT NULL,
    id   TEXT NOT NULL,
    PRIMARY KEY (kind, id)
);
INSERT INTO rows_to_upgrade SELECT 'dataset', id FROM datasets WHERE count > 0;
INSERT INTO rows_to_upgrade SELECT 'job', id FROM jobs;
INSERT INTO rows_to_upgrade SELECT 'guide', id FROM guides;
