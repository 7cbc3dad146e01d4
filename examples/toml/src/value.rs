//! The values of a TOML file.

use std::collections::BTreeMap;
use std::mem;
use std::ops::Deref;

use crate::Datetime;

/// Any TOML value.
#[derive(Debug)]
#[expect(missing_docs, reason = "the variants are named as in TOML's specification")]
pub enum Value {
    String(String),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    Datetime(Datetime),
    Array(Vec<Value>),
    Table(Table),
}

/// Values by their keys.
#[derive(Debug, Default)]
pub struct Table {
    pub(crate) entries: BTreeMap<String, Value>,
    pub(crate) origin: Origin,
}

/// What defined a table, which decides what may still add to it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    /// Nothing yet: it is the `a` of `[a.b]`.
    #[default]
    Implied,
    /// `[a]` or `[[a]]`.
    Header,
    /// The `a` of `a.b = 1`.
    Dotted,
    /// `a = {}`.
    Inline,
}

impl Table {
    pub(crate) fn new(origin: Origin) -> Self {
        Self { entries: BTreeMap::new(), origin }
    }
}

impl Deref for Table {
    type Target = BTreeMap<String, Value>;

    fn deref(&self) -> &Self::Target {
        &self.entries
    }
}

/// The parser reads `a.b.c` in a loop, so its limit on nesting does not bound the depth of tables.
/// They are therefore dropped in a loop too.
impl Drop for Table {
    fn drop(&mut self) {
        let mut rest: Vec<Value> = mem::take(&mut self.entries).into_values().collect();
        while let Some(value) = rest.pop() {
            match value {
                Value::Array(items) => rest.extend(items),
                Value::Table(mut table) => rest.extend(mem::take(&mut table.entries).into_values()),
                _ => {}
            }
        }
    }
}
