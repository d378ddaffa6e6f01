//! The manual, drawn from `docs/`. Its pages keep their file names, so that the links between them
//! hold.

use std::borrow::Cow;

use axum::extract::Path;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use pulldown_cmark::{Event, Options, Parser, Tag};

use super::assets;

#[derive(rust_embed::Embed)]
#[folder = "docs"]
struct Docs;

const FRAME: &str = include_str!("../../../static/manual.html");

pub async fn page(Path(name): Path<String>) -> Response {
    let Some(file) = Docs::get(&name) else { return StatusCode::NOT_FOUND.into_response() };
    if !name.ends_with(".md") {
        return assets::reply(&name, file.data);
    }
    let html = FRAME.replace("<!-- text -->", &to_html(&String::from_utf8_lossy(&file.data)));
    assets::reply("manual.html", Cow::Owned(html.into_bytes()))
}

fn to_html(markdown: &str) -> String {
    let mut events = Vec::new();
    for (mut event, span) in Parser::new_ext(markdown, Options::ENABLE_TABLES).into_offset_iter() {
        if let Event::Start(Tag::Heading { id, .. }) = &mut event {
            *id = Some(anchor(&markdown[span]).into());
        }
        events.push(event);
    }
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events.into_iter());
    // A wide table scrolls, so the keyboard must reach it.
    html.replace("<table>", r#"<table tabindex="0">"#)
}

/// A heading's id as GitHub makes it.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    words.replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), "")
}
