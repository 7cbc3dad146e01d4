//! The values of a TOML file. Their text is borrowed from it, unless it has an escape.

use std::borrow::Cow;
use std::collections::HashMap;
use std::mem;

use crate::Datetime;

/// A table with no more keys than this is searched from end to end, and needs no index.
const FEW_KEYS: usize = 16;

/// A string, or one name of a key.
pub type Text<'a> = Cow<'a, str>;

/// Any TOML value.
#[derive(Debug)]
#[expect(missing_docs, reason = "the variants are named as in TOML's specification")]
pub enum Value<'a> {
    String(Text<'a>),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    Datetime(Datetime),
    Array(Vec<Value<'a>>),
    Table(Table<'a>),
}

/// Values by their keys, in the order of the file.
#[derive(Debug, Default)]
pub struct Table<'a> {
    pub(crate) entries: Vec<(Text<'a>, Value<'a>)>,
    /// The position of each key, once there are many.
    #[expect(clippy::box_collection, reason = "the box keeps every `Value` small")]
    index: Option<Box<HashMap<Text<'a>, usize>>>,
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

impl<'a> Table<'a> {
    pub(crate) fn new(origin: Origin) -> Self {
        Self { entries: Vec::new(), index: None, origin }
    }

    /// The value of `key`.
    pub fn get(&self, key: &str) -> Option<&Value<'a>> {
        self.position(key).map(|at| &self.entries[at].1)
    }

    /// Each key with its value.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, &Value<'a>)> {
        self.entries.iter().map(|(key, value)| (&**key, value))
    }

    pub(crate) fn position(&self, key: &str) -> Option<usize> {
        match (&self.index, self.entries.last()) {
            (None, _) => self.entries.iter().rposition(|entry| entry.0 == key),
            // A header mostly starts as the one before it did.
            (_, Some(last)) if last.0 == key => Some(self.entries.len() - 1),
            (Some(index), _) => index.get(key).copied(),
        }
    }

    /// Adds a key that is new, and gives its position.
    pub(crate) fn push(&mut self, key: Text<'a>, value: Value<'a>) -> usize {
        self.entries.push((key, value));
        if self.entries.len() > FEW_KEYS {
            let index = self.index.get_or_insert_default();
            let new = self.entries.iter().enumerate().skip(index.len());
            index.extend(new.map(|(at, entry)| (entry.0.clone(), at)));
        }
        self.entries.len() - 1
    }
}

/// The parser reads `a.b.c` in a loop, so its limit on nesting does not bound the depth of tables.
/// They are therefore dropped in a loop too.
impl Drop for Table<'_> {
    fn drop(&mut self) {
        let values = |table: &mut Self| mem::take(&mut table.entries).into_iter().map(|it| it.1);
        if self.entries.is_empty() {
            return;
        }
        let mut rest = Vec::from_iter(values(self));
        while let Some(value) = rest.pop() {
            match value {
                Value::Array(items) => rest.extend(items),
                Value::Table(mut table) => rest.extend(values(&mut table)),
                _ => {}
            }
        }
    }
}
