//! A network between a server and its database, which can be slow, and whose connections can go
//! silent without closing.

use std::io::{Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

pub struct Relay {
    pub port: u16,
    accepted: Arc<AtomicUsize>,
    /// Connections with a lower number carry nothing.
    first_live: Arc<AtomicUsize>,
}

impl Relay {
    pub fn to(port: u16) -> Self {
        Self::slowed(port, f64::INFINITY)
    }

    /// The limit holds for each connection in each direction.
    pub fn slowed(port: u16, bytes_per_s: f64) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let relay = Self {
            port: listener.local_addr().unwrap().port(),
            accepted: Arc::default(),
            first_live: Arc::default(),
        };
        let (accepted, first_live) = (relay.accepted.clone(), relay.first_live.clone());
        std::thread::spawn(move || {
            for near in listener.incoming().flatten() {
                let Ok(far) = TcpStream::connect(("127.0.0.1", port)) else { return };
                let number = accepted.fetch_add(1, SeqCst);
                for (from, to) in
                    [(near.try_clone().unwrap(), far.try_clone().unwrap()), (far, near)]
                {
                    let first_live = first_live.clone();
                    std::thread::spawn(move || {
                        carry(from, to, bytes_per_s, || number >= first_live.load(SeqCst))
                    });
                }
            }
        });
        relay
    }

    pub fn silence_open_connections(&self) {
        self.first_live.store(self.accepted.load(SeqCst), SeqCst);
    }

    pub fn silence_all(&self) {
        self.first_live.store(usize::MAX, SeqCst);
    }
}

fn carry(mut from: TcpStream, mut to: TcpStream, bytes_per_s: f64, is_live: impl Fn() -> bool) {
    let mut buffer = [0; 8192];
    while let Ok(length @ 1..) = from.read(&mut buffer) {
        std::thread::sleep(std::time::Duration::from_secs_f64(length as f64 / bytes_per_s));
        if is_live() {
            _ = to.write_all(&buffer[..length]);
        }
    }
    if is_live() {
        _ = to.shutdown(Shutdown::Both);
    }
}
