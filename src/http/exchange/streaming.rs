//! Sends a reply while it is being written. The writing runs ahead of the client only as far as
//! there is room.

use std::convert::Infallible;
use std::io::{self, Write};

use axum::body::{Body, Bytes};
use axum::http::header;
use axum::response::{IntoResponse, Response};
use futures_util::{StreamExt, stream};
use serde::Serialize;
use tokio::runtime::Handle;
use tokio::sync::mpsc;

use super::permit::Permit;
use crate::fault::Fault;
use crate::http::state::{FairPermit, FairSemaphore, PIECE, Size};

/// Room that a reply need not share, so that it goes on while unread replies hold all the rest.
/// With one piece it would stop, since the compression keeps each piece until the next has come.
const OWN_PIECES: usize = 2;

enum Message {
    Piece {
        bytes: Vec<u8>,
        _room: FairPermit,
    },
    /// The last piece, which needs no room.
    End(Vec<u8>),
}

struct Writer {
    permit: Permit,
    own_room: FairSemaphore,
    buffer: Vec<u8>,
    outbox: mpsc::UnboundedSender<Message>,
    runtime: Handle,
}

pub async fn json(
    permit: Permit,
    value: impl Serialize + Send + 'static,
) -> Result<Response, Fault> {
    let body = body(permit, move |writer| Ok(serde_json::to_writer(writer, &value)?)).await?;
    Ok(([(header::CONTENT_TYPE, "application/json")], body).into_response())
}

pub async fn bytes(permit: Permit, content: Vec<u8>) -> Result<Body, Fault> {
    body(permit, move |writer| writer.write_all(&content)).await
}

/// The permit lasts until all is written, or the client goes.
async fn body(
    permit: Permit,
    write: impl FnOnce(&mut Writer) -> io::Result<()> + Send + 'static,
) -> Result<Body, Fault> {
    let (outbox, mut inbox) = mpsc::unbounded_channel();
    let own_room = FairSemaphore::new(OWN_PIECES, OWN_PIECES);
    let mut writer =
        Writer { permit, own_room, buffer: Vec::new(), outbox, runtime: Handle::current() };
    tokio::task::spawn_blocking(move || {
        if write(&mut writer).is_ok() {
            _ = writer.outbox.send(Message::End(writer.buffer));
        }
    });
    match inbox.recv().await.ok_or_else(Fault::of_our_own)? {
        Message::End(whole) => Ok(whole.into()),
        first => {
            let messages = stream::iter([first])
                .chain(stream::poll_fn(move |context| inbox.poll_recv(context)));
            Ok(Body::from_stream(
                messages.map(|message| Ok::<_, Infallible>(Bytes::from_owner(message))),
            ))
        }
    }
}

impl Write for Writer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // The reply to small work is never large, and must not wait for room behind those that are.
        if self.permit.size() < Some(Size::Large) {
            return self.buffer.write(bytes);
        }
        if self.buffer.len() == PIECE {
            self.flush()?;
        }
        let taken = bytes.len().min(PIECE - self.buffer.len());
        self.buffer.extend_from_slice(&bytes[..taken]);
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        let room = self.runtime.block_on(self.room()).ok_or(io::ErrorKind::BrokenPipe)?;
        let bytes = std::mem::replace(&mut self.buffer, Vec::with_capacity(PIECE));
        self.outbox
            .send(Message::Piece { bytes, _room: room })
            .map_err(|_| io::ErrorKind::BrokenPipe.into())
    }
}

impl Writer {
    async fn room(&self) -> Option<FairPermit> {
        let Permit { app, lab, .. } = &self.permit;
        tokio::select! {
            room = self.own_room.take(lab, 1) => Some(room),
            room = self.permit.unless_abandoned(app.capacity.reply_room.take(lab, 1)) => room.ok(),
            () = self.outbox.closed() => None,
        }
    }
}

impl AsRef<[u8]> for Message {
    fn as_ref(&self) -> &[u8] {
        let (Self::Piece { bytes, .. } | Self::End(bytes)) = self;
        bytes
    }
}
