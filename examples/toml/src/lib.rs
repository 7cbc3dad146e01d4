//! TOML 1.0 to a value. The macro reads the grammar from `toml.ll1`, whose actions add each line to
//! a document that they get as their context.

mod datetime;
mod document;
mod scalars;
mod value;

pub use self::datetime::{Date, Datetime, Time};
use self::document::Document;
pub use self::toml::Error;
pub use self::value::{Table, Text, Value};

ll1_macro::ll1_grammar! { mod toml = "src/toml.ll1"; }

/// The root table of a TOML file.
pub fn parse(text: &str) -> Result<Table<'_>, Error> {
    let mut document = Document::default();
    toml::parse_lines(text, &mut document)?;
    Ok(document.finish())
}
