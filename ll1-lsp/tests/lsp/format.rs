//! What formatting keeps, on the project's grammars and on random ones. The oracles are the reader of
//! ll1-codegen and the lexer of proc-macro2, which share no code with the formatter.

use ll1_codegen::cli;
use ll1_core::Diagnostic;
use ll1_lsp::format;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::project;
use crate::random::Random;

/// Formats a grammar that the reader has no syntax error for, and checks all that must hold.
fn checked(before: &str) -> Option<String> {
    let after = match format(before) {
        Ok(after) => after,
        Err(errors) => {
            let of_reader = cli::read(before).err().unwrap_or_default();
            assert!(of_reader.contains(&errors[0]), "only the tree has {errors:?} for\n{before}");
            return None;
        }
    };
    let both = format!("\n{before}\nbecame\n{after}");
    assert_eq!(format(&after).as_ref(), Ok(&after), "it is not stable:{both}");
    assert_eq!(meaning(before), meaning(&after), "{both}");
    assert_eq!(content(before), content(&after), "{both}");
    Some(after)
}

/// The grammar that the reader makes, or its errors, without any place.
fn meaning(text: &str) -> String {
    let messages = |all: Vec<Diagnostic>| Vec::from_iter(all.iter().map(|it| it.to_string()));
    let read = cli::read(text).map(|(it, warnings)| (it, messages(warnings))).map_err(messages);
    let shown = format!("{read:?}");
    shown.split("Span {").map(|it| it.split_once('}').map_or(it, |it| it.1)).collect()
}

/// Each Rust token and each comment in order, but for the signs that may come and go.
fn content(text: &str) -> Vec<String> {
    fn add(tokens: TokenStream, text: &str, done: &mut usize, all: &mut Vec<String>) {
        let take = |span: proc_macro2::Span, done: &mut usize, all: &mut Vec<String>| {
            let range = span.byte_range();
            // The tokens that stand for a doc comment all have its span.
            if range.start >= *done {
                all.extend(text[*done..range.start].split_whitespace().map(str::to_owned));
                all.push(text[range.clone()].trim_end().to_owned());
                *done = range.end;
            }
        };
        for token in tokens {
            match &token {
                TokenTree::Group(group) if group.delimiter() != Delimiter::None => {
                    take(group.span_open(), done, all);
                    add(group.stream(), text, done, all);
                    take(group.span_close(), done, all);
                }
                _ => take(token.span(), done, all),
            }
        }
    }
    let (mut done, mut all) = (0, Vec::new());
    add(text.parse().unwrap(), text, &mut done, &mut all);
    all.extend(text[done..].split_whitespace().map(str::to_owned));
    all.retain(|it| !["|", ",", ";"].contains(&&**it));
    all
}

#[test]
fn every_grammar_of_the_project_keeps_its_comments_and_its_meaning() {
    let formatted = project::grammars().iter().filter_map(|it| checked(it)).count();
    assert!(formatted > 200, "only {formatted} were found");
}

#[test]
fn random_grammars_keep_their_comments_and_their_rust() {
    for seed in 0..150 {
        let mut random = Random::new(seed);
        let (before, comments) = random.text([3, 20, 1_000_000][seed as usize % 3]);
        let after = checked(&before).unwrap_or_else(|| panic!("{:?}\n{before}", format(&before)));
        let mut rest = &after[..];
        for number in 0..comments {
            rest = rest.split_once(&format!("<{number}>")).expect("each comment, in order").1;
        }
        for rust in random.tokens.iter().filter(|it| it.len() > 2 && !it.starts_with("error")) {
            assert!(after.contains(rust), "{rust} is not in\n{after}");
        }
        assert!(after.lines().all(|line| line == line.trim_end()), "{after}");
    }
}

#[test]
fn the_tree_takes_every_damaged_grammar_that_the_reader_takes() {
    let mut taken = 0;
    for seed in 0..300 {
        let mut random = Random::new(seed);
        let count = random.tokens.len();
        let [one, other] = [random.below(count), random.below(count)];
        match seed % 3 {
            0 => _ = random.tokens.remove(one),
            1 => random.tokens.swap(one, other),
            _ => random.tokens.insert(one, random.tokens[other].clone()),
        }
        taken += usize::from(checked(&random.text(50).0).is_some());
    }
    assert!((30..270).contains(&taken), "{taken}");
}

#[test]
fn the_examples_are_laid_out_as_they_are() {
    for name in ["json/src/json", "lua/src/lua", "script/src/script", "toml/src/toml"] {
        let text = project::read(&format!("examples/{name}.ll1"));
        assert_eq!(format(&text).unwrap(), text);
    }
}

#[test]
fn line_ends_and_a_byte_order_mark_are_kept() {
    assert_eq!(
        format("\u{FEFF}a=b;//c\r\nb={\r\n};\n").unwrap(),
        "\u{FEFF}a = b; //c\r\nb = {\r\n};\r\n"
    );
    assert_eq!(format("a=b;//c\rb=c;\n\r\n").unwrap(), "a = b; //c\nb = c;\n");
    assert_eq!(format(" \n").unwrap(), "");
}

#[test]
fn a_syntax_error_is_refused_and_an_undefined_name_is_not() {
    for (text, code) in [("a = (b;", "E0101"), ("a = b", "E0102"), ("a = b | ;", "E0103")] {
        assert_eq!(format(text).unwrap_err()[0].code.to_string(), code);
    }
    assert!(format(&format!("a = #[x] {}b{};", "c<".repeat(9_000), ">".repeat(9_000))).is_err());
    assert_eq!(format("#[what] a=b;").unwrap(), "#[what]\na = b;\n");
}
