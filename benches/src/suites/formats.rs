//! The TOML and GraphQL examples, beside the crates that were written for those languages.

use apollo_parser::SyntaxTree;
use apollo_parser::cst::Document;
use boml::table::TomlTable;
use boml::types::TomlValue;
use example_graphql::graphql;
use example_toml::{Table, Value};
use toml::de::{DeTable, DeValue};

use crate::inputs::{self, formats};
use crate::race::{Facets, Race, contenders};

pub fn toml() -> Race {
    let contenders = contenders! {
        Ll1 "ll1": example_toml::parse => |it| vec![our_table(it)];
        Reference "boml": boml::parse => |it: &boml::Toml<'_>| vec![boml_table(it)];
        Reference "toml (DeTable)": DeTable::parse => |it: &toml::Spanned<_>| vec![toml_table(it.get_ref())];
    };
    Race {
        title: "TOML to a value",
        contenders,
        inputs: formats::toml(),
        invalid: &["a = ", "a = 1\na = 2", "a = [1 2]", "[a", "a = \"b"],
        rivals: &[("ll1", "boml"), ("ll1", "toml (DeTable)")],
        tenfold: formats::tenfold_packages,
    }
}

pub fn graphql() -> Race {
    let contenders = contenders! {
        Ll1 "ll1": graphql::parse_document => |it: &example_graphql::ast::Document<'_>| count(it.definitions.len());
        Reference "cynic-parser": cynic_parser::parse_type_system_document
            => |it: &cynic_parser::TypeSystemDocument| count(it.definitions().len());
        Reference "async-graphql-parser": async_graphql_parser::parse_schema
            => |it: &async_graphql_parser::types::ServiceDocument| count(it.definitions.len());
        Ll1 "ll1, lossless": our_tree => |it: &graphql::Tree<'_>| count(it.root().children().filter(|it| !it.is_skip()).count());
        Reference "apollo-parser, lossless": apollo_tree => |it: &SyntaxTree<Document>| count(it.document().definitions().count());
    };
    Race {
        title: "A GraphQL schema to a tree",
        contenders,
        inputs: formats::schema(),
        invalid: &["type T {", "type T { a }", "enum { A }"],
        rivals: &[("ll1", "cynic-parser"), ("ll1, lossless", "apollo-parser, lossless")],
        tenfold: inputs::repeated,
    }
}

fn our_tree(text: &str) -> Option<graphql::Tree<'_>> {
    Some(graphql::tree_document(text)).filter(|tree| tree.errors().is_empty())
}

fn apollo_tree(text: &str) -> Option<SyntaxTree<Document>> {
    Some(apollo_parser::Parser::new(text).parse()).filter(|tree| tree.errors().len() == 0)
}

fn count(definitions: usize) -> Facets {
    vec![format!("{definitions} definitions")]
}

/// A table as text that does not depend on the order of its keys.
fn table<'a>(entries: impl Iterator<Item = (&'a str, String)>) -> String {
    let mut entries = Vec::from_iter(entries.map(|(key, value)| format!("{key:?}={value}")));
    entries.sort();
    format!("{{{}}}", entries.join(","))
}

fn array(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", Vec::from_iter(items).join(","))
}

fn our_table(entries: &Table<'_>) -> String {
    fn text(value: &Value<'_>) -> String {
        match value {
            Value::String(it) => format!("{it:?}"),
            Value::Integer(it) => it.to_string(),
            Value::Boolean(it) => it.to_string(),
            Value::Array(items) => array(items.iter().map(text)),
            Value::Table(it) => our_table(it),
            other => panic!("the inputs have no {other:?}"),
        }
    }
    table(entries.iter().map(|(key, value)| (key, text(value))))
}

fn boml_table(entries: &TomlTable<'_>) -> String {
    fn text(value: &TomlValue<'_>) -> String {
        match value {
            TomlValue::String(it) => format!("{:?}", it.as_str()),
            TomlValue::Integer(it) => it.to_string(),
            TomlValue::Boolean(it) => it.to_string(),
            TomlValue::Array(items) => array(items.iter().map(text)),
            TomlValue::Table(it) => boml_table(it),
            other => panic!("the inputs have no {other:?}"),
        }
    }
    table(entries.iter().map(|(key, value)| (key.as_str(), text(value))))
}

fn toml_table(entries: &DeTable<'_>) -> String {
    fn text(value: &toml::Spanned<DeValue<'_>>) -> String {
        match value.get_ref() {
            DeValue::String(it) => format!("{it:?}"),
            DeValue::Integer(it) => it.as_str().to_owned(),
            DeValue::Boolean(it) => it.to_string(),
            DeValue::Array(items) => array(items.iter().map(text)),
            DeValue::Table(it) => toml_table(it),
            other => panic!("the inputs have no {other:?}"),
        }
    }
    table(entries.iter().map(|(key, value)| (&**key.get_ref(), text(value))))
}
