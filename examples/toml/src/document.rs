//! Puts headers and pairs together into tables, and refuses whatever would define a key twice.

use std::collections::btree_map::Entry;
use std::mem;

use crate::value::{Origin, Table, Value};

/// The names of a dotted key. There is at least one.
pub(crate) type Key = Vec<String>;

pub(crate) type Pair = (Key, Value);

/// The two kinds of header.
pub(crate) enum Header {
    /// `[key]`.
    Table,
    /// `[[key]]`.
    Element,
}

/// A file, as far as it has been read.
#[derive(Default)]
pub(crate) struct Document {
    root: Table,
    /// The table that pairs go to. It is kept out of `root` until the next header, so that a long
    /// header is not followed again for each of them.
    current: Table,
    /// Where `current` belongs.
    key: Key,
}

impl Document {
    pub(crate) fn insert(&mut self, pair: Pair) -> Result<(), String> {
        insert(&mut self.current, pair)
    }

    pub(crate) fn open(&mut self, key: Key, header: Header) -> Result<(), String> {
        self.close();
        let (name, parents) = key.split_last().expect("a key has a name");
        let entry = follow(&mut self.root, parents)?.entries.entry(name.clone());
        let element = || Value::Table(Table::new(Origin::Header));
        match (header, entry) {
            (Header::Table, Entry::Vacant(entry)) => _ = entry.insert(element()),
            (Header::Element, Entry::Vacant(entry)) => {
                _ = entry.insert(Value::Array(vec![element()]))
            }
            (header, Entry::Occupied(entry)) => match (header, entry.into_mut()) {
                (Header::Table, Value::Table(table)) if table.origin == Origin::Implied => {
                    table.origin = Origin::Header;
                }
                (Header::Element, Value::Array(items)) if has_headers(items) => {
                    items.push(element())
                }
                _ => return Err(defined(name)),
            },
        }
        self.current = mem::take(follow(&mut self.root, &key)?);
        self.key = key;
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Table {
        self.close();
        self.root
    }

    fn close(&mut self) {
        let place = follow(&mut self.root, &self.key).expect("`open` has been this way");
        *place = mem::take(&mut self.current);
    }
}

pub(crate) fn inline_table(pairs: Vec<Pair>) -> Result<Table, String> {
    let mut table = Table::new(Origin::Inline);
    pairs.into_iter().try_for_each(|pair| insert(&mut table, pair))?;
    Ok(table)
}

/// The table that a header means by `names`. In an array of tables, that is the last one.
fn follow<'a>(mut table: &'a mut Table, names: &[String]) -> Result<&'a mut Table, String> {
    for name in names {
        table = match child(table, name) {
            Value::Table(table) if table.origin != Origin::Inline => table,
            Value::Array(items) => match items.last_mut() {
                Some(Value::Table(table)) if table.origin != Origin::Inline => table,
                _ => return Err(defined(name)),
            },
            _ => return Err(defined(name)),
        };
    }
    Ok(table)
}

fn insert(mut table: &mut Table, (mut key, value): Pair) -> Result<(), String> {
    let name = key.pop().expect("a key has a name");
    for parent in &key {
        table = match child(table, parent) {
            Value::Table(table) if matches!(table.origin, Origin::Implied | Origin::Dotted) => {
                table
            }
            _ => return Err(defined(parent)),
        };
        table.origin = Origin::Dotted;
    }
    match table.entries.entry(name) {
        Entry::Vacant(entry) => _ = entry.insert(value),
        Entry::Occupied(entry) => return Err(defined(entry.key())),
    }
    Ok(())
}

/// The value of `name`, which is implied to be a table if it is new.
fn child<'a>(table: &'a mut Table, name: &str) -> &'a mut Value {
    table.entries.entry(name.to_owned()).or_insert_with(|| Value::Table(Table::default()))
}

/// Whether `[[..]]` made this array. One that was written as a value cannot grow.
fn has_headers(items: &[Value]) -> bool {
    matches!(items.first(), Some(Value::Table(table)) if table.origin == Origin::Header)
}

fn defined(name: &str) -> String {
    format!("`{}` is already defined", name.escape_debug())
}
