//! The options that come in a query, and those of them that several routes share.

use axum::extract::{FromRequestParts, Query};
use axum::http::request::Parts;

use crate::fault::{Code, Fault};
use crate::report::{Batch, Presentation};
use crate::request::domains::{count, flag, number};
use crate::request::limits::MOST_TABS;
use crate::request::{Fields, OptionSet, declare};

pub struct InQuery<Set>(pub Set);

declare! {
    pub struct CurveQuery {
        /// Use the curve's guide with this many tabs instead of the main one.
        pub tabs: usize = count(1..=MOST_TABS);
    }
}

declare! {
    pub struct LayoutQuery {
        /// For HTML: only its `<article>`, to place in a page that loads `/static/report.css`.
        pub fragment: bool = flag();
        /// Call each tooth by its position, and leave out patients and the name of the teeth's
        /// file. It is true unless given, but for `matches` and `matches.csv`.
        pub without_ids: bool = flag();
        /// For recipes: the weight of one tab's batch in grams.
        pub batch_g: f64 = number(Batch::GRAMS), default Batch::default().0;
    }
}

impl LayoutQuery {
    pub fn presentation(&self) -> Presentation {
        Presentation {
            batch: self.batch_g.map(Batch).unwrap_or_default(),
            is_fragment: self.fragment == Some(true),
            without_ids: self.without_ids,
        }
    }
}

impl<Set: OptionSet, State: Sync> FromRequestParts<State> for InQuery<Set> {
    type Rejection = Fault;

    async fn from_request_parts(parts: &mut Parts, _: &State) -> Result<Self, Fault> {
        let mut fields = Fields::default();
        for (name, text) in query_fields(parts)? {
            fields.add_text(&name, &text);
        }
        fields.refuse_unknown(&Set::names())?;
        fields.into_request().map(Self)
    }
}

pub fn query_fields(parts: &Parts) -> Result<Vec<(String, String)>, Fault> {
    let query = Query::try_from_uri(&parts.uri)
        .map_err(|error| Code::Malformed.because(error.body_text()))?;
    Ok(query.0)
}
