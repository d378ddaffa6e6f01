//! How an option is declared. Its field in JSON, in a form and in the query, its flag, its check
//! and its schema all follow from that.

use std::ops::RangeInclusive;

use serde_json::Value;
use utoipa::ToSchema;

use crate::shade::LONGEST_TEXT;

#[derive(Clone)]
pub struct Declared {
    pub name: &'static str,
    pub meaning: String,
    pub domain: Domain,
    pub default: Option<Value>,
}

/// The values that an option takes.
#[derive(Clone)]
pub enum Domain {
    Number(RangeInclusive<f64>),
    /// 0 switches off what the number measures.
    ZeroOr(RangeInclusive<f64>),
    /// From this up to the longest time that the server allows.
    Seconds(f64),
    Count(RangeInclusive<usize>),
    /// A whole percentage that divides 100.
    Divisor,
    Flag,
    /// The variants of the enum whose schema has this name.
    OneOf {
        schema: String,
        words: Vec<String>,
    },
    /// One line of text.
    Line,
    /// From one count of tabs to another.
    Counts,
    /// From one ΔE to another, with either end left open.
    Gaps,
    /// A list of colors, which may come as a file or as a built-in guide's name.
    Colors,
    /// The same with its name, and several of those.
    Guide,
    Guides,
    /// Measured colors, each with its recipe.
    Fired,
}

impl Domain {
    pub fn one_of<Choice: ToSchema>() -> Self {
        let schema = serde_json::to_value(Choice::schema()).unwrap_or_default();
        Self::OneOf {
            schema: Choice::name().into(),
            words: serde_json::from_value(schema["enum"].clone()).unwrap_or_default(),
        }
    }

    pub fn takes_colors(&self) -> bool {
        matches!(self, Self::Colors | Self::Guide | Self::Guides)
    }

    /// To follow "must be".
    pub fn in_words(&self) -> String {
        match self {
            Self::Number(range) => format!("a number from {} to {}", range.start(), range.end()),
            Self::ZeroOr(range) => {
                format!("0, or a number from {} to {}", range.start(), range.end())
            }
            Self::Seconds(least) => format!("a number of seconds from {least}"),
            Self::Count(range) => {
                format!("a whole number from {} to {}", range.start(), range.end())
            }
            Self::Divisor => "a percentage that divides 100, such as 5, 10 or 25".into(),
            Self::Flag => "true or false".into(),
            Self::OneOf { words, .. } => {
                words.iter().map(|word| format!("{word:?}")).collect::<Vec<_>>().join(" or ")
            }
            Self::Line => format!("one line of at most {LONGEST_TEXT} characters"),
            Self::Counts => r#"counts from 1 to 100 such as {"from": 10, "to": 20}"#.into(),
            Self::Gaps => r#"a range of ΔE up to 100 such as {"min": 5, "max": 6}"#.into(),
            Self::Fired => "a list of colors, each with its `recipe`".into(),
            Self::Colors | Self::Guide | Self::Guides => {
                "a list of colors or a built-in guide's name".into()
            }
        }
    }
}

impl Declared {
    /// The default, unless it is only an empty list.
    pub fn default_in_words(&self) -> Option<String> {
        match self.default.as_ref()? {
            Value::Array(_) => None,
            Value::String(word) => Some(word.clone()),
            Value::Number(number) => Some(number.as_f64()?.to_string()),
            other => Some(other.to_string()),
        }
    }
}

/// A struct whose fields are options.
pub trait OptionSet {
    fn declared() -> Vec<Declared>;
}

/// Defines an [`OptionSet`]. Each field has its meaning as a doc comment, then `name: Type =
/// Domain, default VALUE;`. A set can take in others as its first fields.
macro_rules! declare {
    (
        $(#[$attribute:meta])*
        pub struct $set:ident {
            $(flatten $inner:ident: $inner_set:ty;)*
            $(
                $(#[doc = $meaning:literal])+
                $(#[serde $serde:tt])?
                pub $name:ident: $type:ty = $domain:expr $(, default $default:tt)?;
            )*
        }
    ) => {
        $(#[$attribute])*
        pub struct $set {
            $(#[serde(flatten)] pub $inner: $inner_set,)*
            $($(#[doc = $meaning])+ $(#[serde $serde])? pub $name: $type,)*
        }

        impl $crate::declared::OptionSet for $set {
            fn declared() -> Vec<$crate::declared::Declared> {
                let own = [$($crate::declared::Declared {
                    name: stringify!($name),
                    meaning: concat!($($meaning),+).trim().into(),
                    domain: $domain,
                    default: None$(.or(Some(serde_json::json!($default))))?,
                }),*];
                own.into_iter()$(.chain(<$inner_set>::declared()))*.collect()
            }
        }
    };
}

pub(crate) use declare;
