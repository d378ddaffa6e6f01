//! Moves teeth to and from PostgreSQL in pieces, so that a slow link is told from a silent one.

use futures_util::TryStreamExt;
use sqlx::{AnyConnection, Row};

use super::database::{BULK_TIME, Backend, Store, within};
use crate::fault::{Code, Fault};

/// Each has [`BULK_TIME`] to travel, so the slowest usable link carries about 5 kB/s.
const PIECE: usize = 256 << 10;

/// A long text on its way into a statement.
pub(super) struct Sent {
    /// To be bound.
    pub head: String,
    /// SQL that appends the rest to that parameter.
    pub rest: String,
}

impl Store {
    /// Sends most of a text ahead, into settings that last for this `transaction`. They need no
    /// privilege.
    pub(super) async fn send_ahead(
        &self,
        transaction: &mut AnyConnection,
        mut text: String,
    ) -> sqlx::Result<Sent> {
        if self.backend == Backend::Sqlite || text.len() <= PIECE {
            return Ok(Sent { head: text, rest: String::new() });
        }
        let tail = text.split_off(text.floor_char_boundary(PIECE));
        let (mut unsent, mut settings) = (tail.as_str(), Vec::new());
        while !unsent.is_empty() {
            let piece;
            (piece, unsent) = unsent.split_at(unsent.floor_char_boundary(PIECE));
            let name = format!("shadeguide.piece_{}", settings.len());
            let set = self.query("SELECT length(set_config($1, $2, true))").bind(&name).bind(piece);
            within(BULK_TIME, set.execute(&mut *transaction)).await?;
            settings.push(format!("current_setting('{name}')"));
        }
        Ok(Sent {
            head: text,
            rest: format!(" || array_to_string(ARRAY[{}], '')", settings.join(", ")),
        })
    }

    /// The teeth of a data set as JSON, or `None` if it is gone.
    pub(super) async fn receive_teeth(&self, dataset: &str) -> Result<Option<String>, Fault> {
        let select = self.query(&match self.backend {
            Backend::Sqlite => "SELECT CAST(teeth AS BLOB) FROM datasets WHERE id = $1".into(),
            // OFFSET keeps the text from being unpacked again for each piece.
            Backend::Postgres => format!(
                "SELECT substring(bytes FROM generate_series(1, length(bytes), {PIECE}) FOR {PIECE})
                 FROM (SELECT convert_to(teeth, 'UTF8') AS bytes FROM datasets WHERE id = $1 OFFSET 0) AS whole"
            ),
        });
        let (mut pieces, mut bytes) = (select.bind(dataset).fetch(&self.pool), Vec::new());
        while let Some(piece) = within(BULK_TIME, pieces.try_next()).await? {
            bytes.extend_from_slice(piece.try_get(0)?);
        }
        let text = String::from_utf8(bytes)
            .map_err(|_| Code::Internal.because("A stored value cannot be read."))?;
        Ok(Some(text).filter(|text| !text.is_empty()))
    }
}
