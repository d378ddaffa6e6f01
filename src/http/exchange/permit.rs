//! A request's permit for work that takes a core or much memory.
//!
//! Such work runs on threads that cannot be stopped. So its handler runs on when the client goes,
//! keeping its permit, and gives up the next time that it would wait.

use std::sync::Arc;
use std::time::Duration;

use axum::extract::{FromRequestParts, Request};
use axum::http::request::Parts;
use axum::middleware::Next;
use axum::response::Response;
use tokio::time::timeout;
use tokio_util::sync::CancellationToken;
use tracing::Instrument;

use crate::fault::Fault;
use crate::http::layers::problem::too_slow;
use crate::http::state::{App, FairPermit, Owner, REQUEST_TIME, Size, memory};

pub struct Permit {
    pub app: Arc<App>,
    pub lab: String,
    client_gone: ClientGone,
    held: Option<(Size, FairPermit)>,
}

#[derive(Clone)]
struct ClientGone(CancellationToken);

/// The middleware that a handler with a [`Permit`] needs.
pub async fn outlive_client(mut request: Request, next: Next) -> Result<Response, Fault> {
    let abandoned = CancellationToken::new();
    request.extensions_mut().insert(ClientGone(abandoned.clone()));
    supervise(next.run(request), abandoned, REQUEST_TIME).await
}

/// When the time is up, the handler is asked to give up, and still has the last word: it may have
/// stored something.
async fn supervise<T: Send + 'static>(
    handler: impl Future<Output = T> + Send + 'static,
    abandoned: CancellationToken,
    limit: Duration,
) -> Result<T, Fault> {
    let guard = abandoned.clone().drop_guard();
    let mut task = tokio::spawn(handler.in_current_span());
    let outcome = match timeout(limit, &mut task).await {
        Ok(outcome) => outcome,
        Err(_) => {
            abandoned.cancel();
            task.await
        }
    };
    guard.disarm();
    outcome.map_err(|_| Fault::of_our_own())
}

impl FromRequestParts<Arc<App>> for Permit {
    type Rejection = Fault;

    async fn from_request_parts(parts: &mut Parts, app: &Arc<App>) -> Result<Self, Fault> {
        let Owner(lab) = Owner::from_request_parts(parts, app).await?;
        let client_gone = parts.extensions.get().cloned().ok_or_else(Fault::of_our_own)?;
        Ok(Self { app: app.clone(), lab, client_gone, held: None })
    }
}

impl Permit {
    /// Waits until work of this size may be done. A permit only ever grows, as a request turns out
    /// to be larger.
    pub async fn wait(&mut self, size: Size) -> Result<(), Fault> {
        if self.size() >= Some(size) {
            return self.give_up_if_abandoned();
        }
        // What a workbook unpacked to stays accounted for. Any other permit is of more use to
        // others meanwhile.
        if self.size() != Some(Size::SmallWorkbook) {
            self.end();
        }
        let (lane, units) = self.app.capacity.lane(size);
        self.held = Some((size, self.unless_abandoned(lane.take(&self.lab, units)).await?));
        Ok(())
    }

    pub fn size(&self) -> Option<Size> {
        self.held.as_ref().map(|(size, _)| *size)
    }

    pub fn end(&mut self) {
        if let Some((Size::Large | Size::Huge, units)) = self.held.take() {
            tokio::task::spawn_blocking(move || {
                memory::give_back();
                drop(units);
            });
        }
    }

    pub async fn unless_abandoned<T>(&self, wait: impl Future<Output = T>) -> Result<T, Fault> {
        self.client_gone.0.run_until_cancelled(wait).await.ok_or_else(too_slow)
    }

    pub fn give_up_if_abandoned(&self) -> Result<(), Fault> {
        if self.client_gone.0.is_cancelled() { Err(too_slow()) } else { Ok(()) }
    }
}

impl Drop for Permit {
    fn drop(&mut self) {
        self.end();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn a_handler_that_outlasts_its_time_still_gives_its_own_answer() {
        let abandoned = CancellationToken::new();
        let told = abandoned.clone().cancelled_owned();
        let handler = async {
            told.await;
            "stored"
        };
        assert_eq!(supervise(handler, abandoned, Duration::ZERO).await.unwrap(), "stored");
    }
}
