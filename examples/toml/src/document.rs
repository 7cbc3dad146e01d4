//! Puts headers and pairs together into tables, and refuses whatever would define a key twice.

use std::mem;

use crate::value::{Origin, Table, Text, Value};

/// A dotted key. One with a single name allocates nothing.
pub(crate) struct Key<'a> {
    parents: Vec<Text<'a>>,
    name: Text<'a>,
}

impl<'a> Key<'a> {
    pub(crate) fn new(name: Text<'a>) -> Self {
        Self { parents: Vec::new(), name }
    }

    /// This key with a further name at its end.
    pub(crate) fn then(mut self, name: Text<'a>) -> Self {
        self.parents.push(mem::replace(&mut self.name, name));
        self
    }
}

pub(crate) type Pair<'a> = (Key<'a>, Value<'a>);

/// The two kinds of header.
pub(crate) enum Header {
    /// `[key]`.
    Table,
    /// `[[key]]`.
    Element,
}

/// A file, as far as it has been read.
#[derive(Default)]
pub(crate) struct Document<'a> {
    root: Table<'a>,
    /// The table that pairs go to. It is kept out of `root` until the next header, so that a long
    /// header is not followed again for each of them.
    current: Table<'a>,
    /// Where `current` belongs: a position in each table on the way from `root`.
    path: Vec<usize>,
}

impl<'a> Document<'a> {
    pub(crate) fn insert(&mut self, pair: Pair<'a>) -> Result<(), String> {
        insert(&mut self.current, pair)
    }

    pub(crate) fn open(&mut self, key: Key<'a>, header: Header) -> Result<(), String> {
        self.close();
        let (Key { parents, name }, mut table) = (key, &mut self.root);
        for parent in parents {
            let at = child(table, parent);
            self.path.push(at);
            table = inner(table, at)?;
        }
        let element = || Value::Table(Table::new(Origin::Header));
        let at = match (table.position(&name), header) {
            (None, Header::Table) => table.push(name, element()),
            (None, Header::Element) => table.push(name, Value::Array(vec![element()])),
            (Some(at), header) => {
                match (header, &mut table.entries[at].1) {
                    (Header::Table, Value::Table(table)) if table.origin == Origin::Implied => {
                        table.origin = Origin::Header;
                    }
                    (Header::Element, Value::Array(items)) if has_headers(items) => {
                        items.push(element())
                    }
                    _ => return Err(defined(&name)),
                }
                at
            }
        };
        self.path.push(at);
        mem::swap(&mut self.current, inner(table, at)?);
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Table<'a> {
        self.close();
        self.root
    }

    fn close(&mut self) {
        let place = self.path.drain(..).try_fold(&mut self.root, inner);
        mem::swap(place.expect("`open` has been this way"), &mut self.current);
    }
}

pub(crate) fn inline_table(pairs: Vec<Pair<'_>>) -> Result<Table<'_>, String> {
    let mut table = Table::new(Origin::Inline);
    pairs.into_iter().try_for_each(|pair| insert(&mut table, pair))?;
    Ok(table)
}

/// The table that a header means by the entry at `at`. In an array of tables, that is the last one.
fn inner<'t, 'a>(table: &'t mut Table<'a>, at: usize) -> Result<&'t mut Table<'a>, String> {
    let (name, value) = &mut table.entries[at];
    let last = match value {
        Value::Array(items) => items.last_mut(),
        other => Some(other),
    };
    match last {
        Some(Value::Table(table)) if table.origin != Origin::Inline => Ok(table),
        _ => Err(defined(name)),
    }
}

fn insert<'a>(mut table: &mut Table<'a>, (key, value): Pair<'a>) -> Result<(), String> {
    for parent in key.parents {
        let at = child(table, parent);
        table = match &mut table.entries[at] {
            (_, Value::Table(table))
                if matches!(table.origin, Origin::Implied | Origin::Dotted) =>
            {
                table
            }
            (parent, _) => return Err(defined(parent)),
        };
        table.origin = Origin::Dotted;
    }
    if table.position(&key.name).is_some() {
        return Err(defined(&key.name));
    }
    table.push(key.name, value);
    Ok(())
}

/// The position of `name`, which is implied to be a table if it is new.
fn child<'a>(table: &mut Table<'a>, name: Text<'a>) -> usize {
    table.position(&name).unwrap_or_else(|| table.push(name, Value::Table(Table::default())))
}

/// Whether `[[..]]` made this array. One that was written as a value cannot grow.
fn has_headers(items: &[Value<'_>]) -> bool {
    matches!(items.first(), Some(Value::Table(table)) if table.origin == Origin::Header)
}

fn defined(name: &str) -> String {
    format!("`{}` is already defined", name.escape_debug())
}
