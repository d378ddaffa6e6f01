-- The tabs that a lab fired and measured. They go when their job does.

CREATE TABLE firings (
    id              TEXT   NOT NULL PRIMARY KEY,
    job_id          TEXT   NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
    -- Rises with each firing of a job, whatever the servers' clocks say.
    ordinal         BIGINT NOT NULL,
    created_at      BIGINT NOT NULL,
    -- Which of the job's guides was fired, by its number of tabs.
    guide_tabs      BIGINT NOT NULL,
    idempotency_key TEXT,
    fingerprint     TEXT,
    tabs            TEXT   NOT NULL
);

CREATE UNIQUE INDEX firings_by_job ON firings (job_id, ordinal);
CREATE UNIQUE INDEX firings_by_idempotency_key ON firings (job_id, idempotency_key);
