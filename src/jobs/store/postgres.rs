//! What only PostgreSQL needs.

use std::time::Duration;

use sqlx::any::AnyPoolOptions;
use sqlx::postgres::{PgConnection, PgListener};
use sqlx::{AnyConnection, AnyPool, Connection, Executor};
use tokio::sync::watch;
use tokio::time::{sleep, timeout};

use super::database::{CALL_TIME, CHANNEL, within};
use super::migrations::{self, OpenError};

/// The server, too, gives up on what we have given up on, and so frees its locks. A statement's
/// time includes sending its rows, and a transaction counts as idle while a message is on its way
/// to the server. Each statement must see what was committed before it, whatever the database's
/// default.
const SESSION: &str = "SET lock_timeout = '60s'; SET statement_timeout = '1h';
    SET idle_in_transaction_session_timeout = '60s'; SET default_transaction_isolation = 'read committed'";
/// A connection that takes longer to answer a ping is dropped.
const PING_TIME: Duration = Duration::from_secs(2);
const RECONNECT_PAUSE: Duration = Duration::from_millis(500);

pub async fn open(
    options: AnyPoolOptions,
    url: &str,
    changes: watch::Sender<()>,
) -> Result<AnyPool, OpenError> {
    if !url.starts_with("postgres:") && !url.starts_with("postgresql:") {
        return Err("its address must start with sqlite:// or postgres://".into());
    }
    // SQL_ASCII stores bytes as they come.
    let encoding = within(CALL_TIME, encoding(url)).await?;
    if !["UTF8", "SQL_ASCII"].contains(&encoding.as_str()) {
        return Err(format!(
            "its encoding is {encoding}, which cannot hold a result. Make one with `createdb \
             --encoding UTF8 --template template0`, and move any jobs into it with pg_dump."
        )
        .into());
    }
    // sqlx's own pings have no time limit, so a silent connection would keep its place in the pool
    // for good.
    let options = options
        .after_connect(|connection, _| {
            Box::pin(async move { connection.execute(SESSION).await.map(drop) })
        })
        .test_before_acquire(false)
        .before_acquire(|connection, _| Box::pin(answers(connection)))
        .after_release(|connection, _| Box::pin(answers(connection)));
    let pool = options.connect(url).await?;
    migrations::run(&pool).await?;
    tokio::spawn(relay(url.to_owned(), changes));
    Ok(pool)
}

/// Asked on a lone connection, which says why it fails where a pool says only that it timed out.
async fn encoding(url: &str) -> sqlx::Result<String> {
    let mut connection = PgConnection::connect(url).await?;
    let encoding = sqlx::query_scalar("SHOW server_encoding").fetch_one(&mut connection).await?;
    connection.close().await.map(|()| encoding)
}

async fn answers(connection: &mut AnyConnection) -> sqlx::Result<bool> {
    within(PING_TIME, connection.ping()).await.map(|()| true)
}

/// Passes other processes' notifications on to this one's listeners.
async fn relay(url: String, changes: watch::Sender<()>) {
    loop {
        _ = listen(&url, &changes).await;
        sleep(RECONNECT_PAUSE).await;
    }
}

async fn listen(url: &str, changes: &watch::Sender<()>) -> sqlx::Result<()> {
    let mut listener = within(CALL_TIME, PgListener::connect(url)).await?;
    within(CALL_TIME, listener.listen(CHANNEL)).await?;
    loop {
        if let Ok(heard) = timeout(CALL_TIME, listener.try_recv()).await {
            heard?;
            changes.send_replace(());
        } else {
            within(PING_TIME, listener.execute("SELECT 1")).await?;
        }
    }
}
