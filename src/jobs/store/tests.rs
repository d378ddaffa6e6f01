//! The same promises on SQLite and on a real PostgreSQL.

#[path = "../../../tests/service/support/postgres.rs"]
#[expect(dead_code, reason = "only the service's tests restart it")]
mod postgres;

use std::collections::HashSet;
use std::time::Duration;

use serde_json::json;

use super::queue::MOST_ATTEMPTS;
use super::*;
use crate::fault::Code;
use crate::import::{Dataset, Reading};
use crate::request::Source;
use crate::testing;

const LONG: Duration = Duration::from_secs(600);

macro_rules! on_both_databases {
    ($($test:ident),* $(,)?) => {
        mod on_sqlite {
            $(#[tokio::test(flavor = "multi_thread")]
            async fn $test() {
                let folder = tempfile::tempdir().unwrap();
                let url = format!("sqlite://{}/odd name?#%.db", folder.path().display());
                super::$test(super::Store::open(&url).await.unwrap()).await;
            })*
        }
        mod on_postgres {
            $(#[tokio::test(flavor = "multi_thread")]
            async fn $test() {
                let database = super::postgres::Postgres::start();
                super::$test(super::Store::open(&database.url()).await.unwrap()).await;
            })*
        }
    };
}

on_both_databases!(
    each_job_is_claimed_once,
    labs_take_turns,
    a_lost_lease_writes_nothing,
    a_job_that_keeps_killing_workers_fails,
    cancel_reaches_a_job_wherever_it_is,
    retries_make_one_job_even_in_a_full_queue,
    a_cancel_on_either_side_of_a_shutdown_keeps_the_guide,
    racing_requests_do_not_overfill_the_queue,
    labs_see_only_their_own_pages,
    teeth_go_with_the_last_thing_that_needs_them,
);

fn dataset() -> Dataset {
    Dataset {
        teeth: testing::teeth(&[[70.1, 0.1 + 0.2, 18.0]]),
        reading: Reading::default(),
        warnings: Vec::new(),
    }
}

fn inline() -> TeethSource {
    TeethSource::Inline(dataset().into(), Source::default())
}

async fn try_add(
    store: &Store,
    lab: &str,
    teeth: TeethSource,
    retry: Option<(&str, &str)>,
    most_queued: usize,
) -> Result<String, Code> {
    let options = testing::options(&json!({})).unwrap();
    store
        .enqueue(NewJob { lab, name: None, teeth, options: &options, retry, most_queued })
        .await
        .map_err(|fault| fault.code)
}

async fn add(store: &Store, lab: &str) -> String {
    try_add(store, lab, inline(), None, 100).await.unwrap()
}

async fn claim(store: &Store) -> Lease {
    store.claim(LONG).await.unwrap().unwrap().lease
}

async fn lapse(store: &Store) {
    store.query("UPDATE jobs SET lease_until = 0").execute(&store.pool).await.unwrap();
    store.recover().await.unwrap();
}

async fn end(store: &Store, lease: &Lease, status: Status) -> bool {
    store
        .finish(lease, &Ending { status, progress: None, result: None, error: None })
        .await
        .unwrap()
}

async fn status(store: &Store, id: &str) -> Status {
    store.job("north", id).await.unwrap().status
}

async fn stored_datasets(store: &Store) -> usize {
    store.query("SELECT id FROM datasets").fetch_all(&store.pool).await.unwrap().len()
}

async fn each_job_is_claimed_once(store: Store) {
    for _ in 0..40 {
        add(&store, "north").await;
    }
    let drain = |store: Store| async move {
        let mut jobs = Vec::new();
        while let Some(claim) = store.claim(LONG).await.unwrap() {
            jobs.push(claim.lease.job);
        }
        jobs
    };
    let claimed = tokio::task::JoinSet::from_iter((0..6).map(|_| drain(store.clone())))
        .join_all()
        .await
        .concat();
    assert_eq!((claimed.len(), claimed.iter().collect::<HashSet<_>>().len()), (40, 40));
    assert_eq!(store.teeth_of(&claimed[0]).await.unwrap().teeth, dataset().teeth);
}

async fn labs_take_turns(store: Store) {
    let backlog = [add(&store, "north").await, add(&store, "north").await];
    let latecomer = add(&store, "south").await;
    for expected in [&backlog[0], &latecomer, &backlog[1]] {
        let lease = claim(&store).await;
        assert_eq!(&lease.job, expected);
        end(&store, &lease, Status::Succeeded).await;
    }
}

async fn a_lost_lease_writes_nothing(store: Store) {
    let id = add(&store, "north").await;
    let stale = claim(&store).await;
    assert!(store.recover().await.unwrap().is_empty(), "a live lease is left alone");
    lapse(&store).await;
    let fresh = claim(&store).await;
    assert_eq!(store.renew(&stale, None).await.unwrap(), Renewal::Lost);
    assert!(
        end(&store, &fresh, Status::Succeeded).await && !end(&store, &stale, Status::Failed).await
    );
    assert!(!end(&store, &fresh, Status::Failed).await, "a job ends once");
    assert_eq!(status(&store, &id).await, Status::Succeeded);
}

async fn a_job_that_keeps_killing_workers_fails(store: Store) {
    let id = add(&store, "north").await;
    for _ in 0..MOST_ATTEMPTS {
        store.release(&claim(&store).await, None).await.unwrap();
        claim(&store).await;
        lapse(&store).await;
    }
    let job = store.job("north", &id).await.unwrap();
    assert!(job.status == Status::Failed && job.error.unwrap().get().contains("worker_lost"));
}

async fn cancel_reaches_a_job_wherever_it_is(store: Store) {
    let (running, queued) = (add(&store, "north").await, add(&store, "north").await);
    let lease = claim(&store).await;
    store.cancel("south", &running).await.unwrap();
    assert_eq!(store.renew(&lease, None).await.unwrap(), Renewal::Held);
    for id in [&running, &queued, &queued] {
        store.cancel("north", id).await.unwrap();
    }
    assert_eq!(
        (store.renew(&lease, None).await.unwrap(), status(&store, &queued).await),
        (Renewal::CancelRequested, Status::Cancelled)
    );
    lapse(&store).await;
    assert_eq!(status(&store, &running).await, Status::Cancelled);
}

async fn retries_make_one_job_even_in_a_full_queue(store: Store) {
    let post = async |lab, retry| try_add(&store, lab, inline(), retry, 1).await;
    let first = post("north", Some(("key", "body"))).await.unwrap();
    assert_eq!(post("north", Some(("key", "body"))).await, Ok(first.clone()));
    assert_eq!(post("north", Some(("key", "other body"))).await, Err(Code::KeyReused));
    assert_eq!(post("north", None).await, Err(Code::QueueFull));
    assert_ne!(post("south", Some(("key", "body"))).await.unwrap(), first);
    assert_eq!(stored_datasets(&store).await, 2, "a refused job leaves no teeth");
}

async fn a_cancel_on_either_side_of_a_shutdown_keeps_the_guide(store: Store) {
    let report = testing::solve(&dataset().teeth, &json!({"tabs": 1})).unwrap();
    for cancels_first in [true, false] {
        let id = add(&store, "north").await;
        let lease = claim(&store).await;
        if cancels_first {
            store.cancel("north", &id).await.unwrap();
        }
        store.release(&lease, Some(&report)).await.unwrap();
        assert_eq!(store.job("north", &id).await.unwrap().result.is_some(), cancels_first);
        store.cancel("north", &id).await.unwrap();
        let job = store.job("north", &id).await.unwrap();
        assert!(job.status == Status::Cancelled && job.result.is_some());
    }
}

async fn racing_requests_do_not_overfill_the_queue(store: Store) {
    for lab in ["north", "south", "east", "west"] {
        let post = |store: Store| async move { try_add(&store, lab, inline(), None, 2).await };
        let outcomes =
            tokio::task::JoinSet::from_iter((0..24).map(|_| post(store.clone()))).join_all().await;
        assert_eq!(outcomes.iter().flatten().count(), 2);
    }
}

async fn labs_see_only_their_own_pages(store: Store) {
    let mine = [add(&store, "north").await, add(&store, "north").await, add(&store, "north").await];
    let theirs = add(&store, "south").await;
    let first = store.jobs("north", None, 2).await.unwrap();
    let second = store.jobs("north", first.next_cursor.as_deref(), 2).await.unwrap();
    assert!(
        first.entries.iter().chain(&second.entries).map(|job| &job.id).eq(mine.iter().rev())
            && second.next_cursor.is_none()
    );
    assert_eq!(store.delete_job("north", &theirs).await.unwrap_err().code, Code::NotFound);
}

async fn teeth_go_with_the_last_thing_that_needs_them(store: Store) {
    let shared = store.add_dataset("north", None, dataset(), &Source::default()).await.unwrap().id;
    let holder = Holder::Dataset(shared.clone());
    let job = try_add(
        &store,
        "north",
        TeethSource::Stored(store.find_teeth("north", &holder).await.unwrap()),
        None,
        9,
    )
    .await
    .unwrap();
    store.delete_dataset("north", &shared).await.unwrap();
    assert!(
        store.find_teeth("north", &holder).await.is_err() && store.teeth_of(&job).await.is_ok()
    );
    store.delete_job("north", &job).await.unwrap();
    assert_eq!(stored_datasets(&store).await, 0);

    let (_ended, waiting) = (add(&store, "north").await, add(&store, "north").await);
    end(&store, &claim(&store).await, Status::Succeeded).await;
    store.expire(LONG).await.unwrap();
    assert_eq!(stored_datasets(&store).await, 2);
    store
        .query("UPDATE jobs SET finished_at = finished_at - 601000")
        .execute(&store.pool)
        .await
        .unwrap();
    store.expire(LONG).await.unwrap();
    assert_eq!(
        (stored_datasets(&store).await, status(&store, &waiting).await),
        (1, Status::Queued)
    );
}
