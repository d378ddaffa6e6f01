//! Accepts connections. This stands in for `axum::serve`, which has no defense against clients that
//! stall.

use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::body::HttpBody;
use axum::extract::Request;
use axum::http::{HeaderValue, header};
use axum::middleware::{self, Next};
use axum::response::Response;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::io::AsyncWriteExt;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::Semaphore;
use tokio::time::{sleep, timeout};
use tokio_io_timeout::TimeoutWriter;
use tokio_util::sync::CancellationToken;

use super::state::REQUEST_TIME;

const MOST_CONNECTIONS: u32 = 900;
/// A connection is asked to close at this age, and dropped if its last reply then goes unread.
const CONNECTION_AGE: Duration = Duration::from_secs(600);
/// How long requests in flight get to finish at shutdown.
const DRAIN: Duration = Duration::from_secs(5);

/// Serves until shutdown. `patience` is how long a client may take over its headers, idle between
/// requests, or leave a reply unread.
pub async fn serve(
    listener: TcpListener,
    routes: Router,
    patience: Duration,
    shutdown: CancellationToken,
) {
    let routes = routes.layer(middleware::from_fn(announce_closing));
    let seats = Arc::new(Semaphore::new(MOST_CONNECTIONS as usize));
    let accept = async || (seats.clone().acquire_owned().await, listener.accept().await);
    while let Some((seat, accepted)) = shutdown.run_until_cancelled(accept()).await {
        match accepted {
            Ok((stream, _)) => {
                let conversation = converse(stream, routes.clone(), patience, shutdown.clone());
                tokio::spawn(async move { (conversation.await, drop(seat)) });
            }
            Err(error) => {
                tracing::warn!(%error, "a connection cannot be accepted");
                sleep(Duration::from_millis(100)).await;
            }
        }
    }
    drop(listener);
    _ = timeout(DRAIN, seats.acquire_many(MOST_CONNECTIONS)).await;
}

/// A refusal may leave the body unread, and the connection is then closed. A client that is not
/// told so would send its next request there, and lose it.
async fn announce_closing(request: Request, next: Next) -> Response {
    let has_body = !request.body().is_end_stream();
    let mut response = next.run(request).await;
    if has_body && !response.status().is_success() {
        response.headers_mut().insert(header::CONNECTION, HeaderValue::from_static("close"));
    }
    response
}

async fn converse(
    mut stream: TcpStream,
    routes: Router,
    patience: Duration,
    shutdown: CancellationToken,
) {
    _ = stream.set_nodelay(true);
    {
        let mut builder = http1::Builder::new();
        builder.timer(TokioTimer::new()).header_read_timeout(patience);
        let mut socket = TimeoutWriter::new(&mut stream);
        socket.set_timeout(Some(patience));
        let mut connection = std::pin::pin!(
            builder
                .serve_connection(TokioIo::new(Box::pin(socket)), TowerToHyperService::new(routes))
        );
        if !matches!(
            shutdown.run_until_cancelled(timeout(CONNECTION_AGE, connection.as_mut())).await,
            Some(Ok(_))
        ) {
            connection.as_mut().graceful_shutdown();
            _ = timeout(REQUEST_TIME, connection).await;
        }
    }
    // Closing on a body that is still arriving would reset the connection, and the client would
    // never see the refusal.
    _ = stream.shutdown().await;
    shutdown
        .run_until_cancelled(timeout(
            Duration::from_secs(3),
            tokio::io::copy(&mut stream, &mut tokio::io::sink()),
        ))
        .await;
}
