//! How an option is declared. Its field in JSON, in a form and in the query, its flag, its check
//! and its schema all follow from that.

use serde_json::Value;

use super::fields::Fields;
use crate::fault::Fault;

#[derive(Clone)]
pub struct Declared {
    pub name: &'static str,
    pub meaning: String,
    pub syntax: Syntax,
    /// What holds where neither the request nor a guide that it inherits from says otherwise.
    pub default: Option<Value>,
}

/// How the value of an option is written.
#[derive(Clone)]
pub struct Syntax {
    /// What stands for it in a command's help.
    pub placeholder: String,
    /// As JSON has it.
    pub schema: Value,
    /// How to write it in a query, where that differs.
    pub as_text: Option<&'static str>,
}

/// The values that an option takes.
pub struct Domain<T> {
    pub syntax: Syntax,
    pub take: Box<Taker<T>>,
}

/// Takes the field of a name out of a request.
type Taker<T> = dyn Fn(&mut Fields, &str) -> Result<Option<T>, Fault>;

/// A struct whose fields are options, each of which may be left out.
pub trait OptionSet: Sized + Send + 'static {
    fn declared() -> Vec<Declared>;

    fn take(fields: &mut Fields) -> Result<Self, Fault>;

    fn names() -> Vec<&'static str> {
        Self::declared().iter().map(|option| option.name).collect()
    }
}

impl OptionSet for () {
    fn declared() -> Vec<Declared> {
        Vec::new()
    }

    fn take(_: &mut Fields) -> Result<Self, Fault> {
        Ok(())
    }
}

impl Declared {
    /// Whether its value is a list of colors, which may come as a file.
    pub fn takes_colors(&self) -> bool {
        self.syntax.placeholder == "GUIDE"
    }

    pub fn default_in_words(&self) -> Option<String> {
        match self.default.as_ref()? {
            Value::String(word) => Some(word.clone()),
            Value::Number(number) => Some(number.as_f64()?.to_string()),
            other => Some(other.to_string()),
        }
    }
}

/// Defines an [`OptionSet`]. Each field has its meaning as a doc comment, and then
/// `pub name: Type = domain, default VALUE;`. A set can take in others as its first fields.
macro_rules! declare {
    (
        $(#[$attribute:meta])*
        pub struct $set:ident {
            $(flatten $(#[$inner_attribute:meta])* $inner:ident: $inner_set:ty;)*
            $(
                $(#[doc = $meaning:literal])+
                $(#[serde $serde:tt])?
                $(#[schema $schema:tt])?
                pub $name:ident: $type:ty = $domain:expr $(, default $default:expr)?;
            )*
        }
    ) => {
        $(#[$attribute])*
        pub struct $set {
            $($(#[$inner_attribute])* pub $inner: $inner_set,)*
            $($(#[doc = $meaning])+ $(#[serde $serde])? $(#[schema $schema])? pub $name: Option<$type>,)*
        }

        impl $crate::request::OptionSet for $set {
            fn declared() -> Vec<$crate::request::Declared> {
                let own: Vec<$crate::request::Declared> = vec![$($crate::request::Declared {
                    name: stringify!($name),
                    meaning: concat!($($meaning),+).trim().into(),
                    syntax: $domain.syntax,
                    default: None$(.or(Some(serde_json::json!($default))))?,
                }),*];
                own.into_iter()$(.chain(<$inner_set>::declared()))*.collect()
            }

            fn take(fields: &mut $crate::request::Fields) -> Result<Self, $crate::fault::Fault> {
                Ok(Self {
                    $($name: ($domain.take)(fields, stringify!($name))?,)*
                    $($inner: <$inner_set>::take(fields)?,)*
                })
            }
        }
    };
}

pub(crate) use declare;
