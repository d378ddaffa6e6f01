//! Opens workbooks in a child process, since a damaged one can ask for any amount of memory.

use std::time::Duration;

use tokio::time::timeout;

use super::process::Supervised;
use super::protocol::{Event, Order};
use crate::blocking::blocking;
use crate::fault::{Code, Fault};
use crate::import::{self, Dataset, Hints};

const WORKBOOK_MEMORY_MB: u64 = 1500;
const WORKBOOK_TIME: Duration = Duration::from_secs(30);

/// Reads a file of teeth. Only a workbook needs the child.
pub async fn read_file(
    bytes: impl AsRef<[u8]> + Send + 'static,
    hints: Hints,
) -> Result<Dataset, Fault> {
    if !import::is_workbook(bytes.as_ref()) {
        return blocking(move || import::read(bytes.as_ref(), &hints)).await;
    }
    let order = Order::Read { hints: hints.into(), length: bytes.as_ref().len() };
    let mut child = Supervised::start(order, bytes.as_ref(), WORKBOOK_MEMORY_MB).await?;
    match timeout(WORKBOOK_TIME, child.next()).await {
        Ok(Ok(Event::Read(dataset))) => Ok(*dataset),
        Ok(Err(fault)) if fault.status < 500 => Err(fault),
        _ => Err(Code::TooLarge.because(
            "The workbook is damaged, or its sheets span too many cells to open. Copy the table \
             to a new workbook, or save it as CSV.",
        )),
    }
}
