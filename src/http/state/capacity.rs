//! How much work outside the queue the server takes on at once. `docs/operations.md` gives the
//! memory that this costs.

use super::semaphore::FairSemaphore;
use crate::fault::{Code, Fault};

/// Bodies and replies are counted in pieces of this many bytes. One piece is small, and needs no
/// room.
pub const PIECE: usize = 256 << 10;
const FEW_TEETH: usize = 5000;
/// Of a tooth and a tab, or of a mixture.
const FEW_PAIRS: usize = 1_000_000;
const MOST_CELLS: usize = 3_500_000;
const REPLY_PIECES: usize = (64 << 20) / PIECE;

pub struct Capacity {
    /// Small work has permits of its own, and so never waits behind large work.
    small_work: FairSemaphore,
    small_workbooks: FairSemaphore,
    large_work: FairSemaphore,
    /// Pieces of bodies that have arrived.
    pub upload_room: FairSemaphore,
    /// With one of these a body may arrive whole. Otherwise half-arrived bodies could wait for each
    /// other for ever.
    pub upload_passes: FairSemaphore,
    /// Pieces of replies that have not been sent.
    pub reply_room: FairSemaphore,
}

/// How much time and memory some work takes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Size {
    Small,
    /// Usually quick, but it may unpack to any size.
    SmallWorkbook,
    Large,
    /// A workbook of many teeth, or a large model.
    Huge,
}

impl Capacity {
    pub fn new(body_bytes: usize) -> Self {
        let pieces = body_bytes.div_ceil(PIECE);
        Self {
            small_work: FairSemaphore::new(6, 4),
            small_workbooks: FairSemaphore::new(2, 1),
            large_work: FairSemaphore::new(3, 2),
            upload_room: FairSemaphore::new(pieces, pieces / 2),
            upload_passes: FairSemaphore::new(2, 1),
            reply_room: FairSemaphore::new(REPLY_PIECES, REPLY_PIECES / 2),
        }
    }

    /// Where work of this size gets its permit, and how many units it takes there.
    pub fn lane(&self, size: Size) -> (&FairSemaphore, u32) {
        match size {
            Size::Small => (&self.small_work, 1),
            Size::SmallWorkbook => (&self.small_workbooks, 1),
            Size::Large => (&self.large_work, 1),
            Size::Huge => (&self.large_work, 2),
        }
    }
}

impl Size {
    pub fn of_bytes(bytes: usize) -> Self {
        if bytes <= PIECE { Self::Small } else { Self::Large }
    }

    /// A workbook is held in memory until it is whole.
    pub fn of_workbook(rows: usize, columns: usize) -> Result<Self, Fault> {
        if rows * columns > MOST_CELLS {
            return Err(Code::TooLarge.because(format!(
                "This workbook would have {} cells, and the server writes at most {MOST_CELLS}. \
             Compare fewer guides at a time, or use `shadeguide evaluate`.",
                rows * columns
            )));
        }
        Ok(if rows <= FEW_TEETH { Self::Large } else { Self::Huge })
    }

    /// Of comparing each tooth with each of some colors.
    pub fn of_teeth(teeth: usize, colors: usize) -> Self {
        if teeth <= FEW_TEETH && teeth.saturating_mul(colors) <= FEW_PAIRS {
            Self::Small
        } else {
            Self::Large
        }
    }
}
