//! The answers about one file.

use ll1_codegen::cli;
use serde_json::Value;

use crate::client::{Client, fields, list};
use crate::project;

const GRAMMAR: &str = r##"fragment DIGIT = r"[0-9]";
token NUMBER = r"😀(?&DIGIT)+\(?&DIGIT\)";
#[push(text)] token OPEN = "`";
mode text { #[pop] token CLOSE = "'"; }
/// A sum,
#[left("+", OPEN)]
/// or less.
pub sum -> u32 = "😀" sum:list<NUMBER> { sum } | sum ("+" | "`") sum { 0 } | CLOSE sign { 1 };
list<sum> -> Vec<sum> = "[" sum* "]";
sign = "-"?;
"##;

fn places(method: &str, place: &str) -> Vec<String> {
    let mut client = Client::on(GRAMMAR);
    let found = list(&client.at(method, "g.ll1", place).unwrap());
    found.iter().map(|it| client.shown(it).replace("g.ll1:", "")).collect()
}

#[test]
fn each_kind_of_name_leads_to_its_definition() {
    assert_eq!(places("definition", "NUMBER>"), ["2:NUMBER"]);
    assert_eq!(places("definition", "&DIG|IT)+"), ["1:DIGIT"]);
    assert_eq!(places("definition", "text|)"), ["4:text"]);
    assert_eq!(places("definition", "OPEN)"), ["3:OPEN"]);
    assert_eq!(places("definition", "\"`\")"), ["3:\"`\""]);
    assert_eq!(places("definition", "sum*"), ["9:sum"]);
    assert_eq!(places("definition", "sum }"), [""; 0]);
}

#[test]
fn references_leave_out_bindings_parameters_and_rust() {
    assert_eq!(places("references", "sum ->"), ["8:sum"; 3]);
    assert_eq!(places("references", "sum*"), ["9:sum"; 3]);
    assert_eq!(places("references", "\"+\""), ["6:\"+\"", "8:\"+\""]);
}

#[test]
fn renaming_changes_each_use_and_nothing_else() {
    let mut client = Client::on(GRAMMAR);
    for (place, name, changes) in [
        (
            "sum ->",
            "total",
            &[("pub sum", "pub total"), ("| sum", "| total"), (") sum", ") total")][..],
        ),
        ("sum*", "X", &[("<sum>", "<X>"), ("sum*", "X*")]),
        ("DIGIT", "D", &[("DIGIT =", "D ="), ("DIGIT)+", "D)+")]),
        ("text", "größe", &[("text", "größe")]),
    ] {
        let edit = client.at(&format!("rename {name}"), "g.ll1", place).unwrap();
        let expected = changes.iter().fold(GRAMMAR.to_owned(), |text, it| text.replace(it.0, it.1));
        assert_eq!(client.changed(&edit), [("g.ll1".to_owned(), expected)]);
    }
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    let mut client = Client::on("pub a = b \"x\" lost; b = l<a>; l<X> = X b;");
    for (place, name, reason) in [
        ("b \"x\"", "a", "already in use"),
        ("b \"x\"", "X", "already in use"),
        ("X b", "b", "already in use"),
        ("b \"x\"", "two words", "not a name"),
        ("b \"x\"", "1st", "not a name"),
        ("b \"x\"", "", "not a name"),
        ("\"x\"", "y", "only a rule"),
        ("lost", "y", "not defined"),
    ] {
        let error = client.at(&format!("rename {name}"), "g.ll1", place).unwrap_err();
        assert!(error.contains(reason), "{name}: {error}");
    }
}

fn hover(client: &mut Client, place: &str) -> String {
    client.at("hover", "g.ll1", place).unwrap()["contents"]["value"].as_str().unwrap().to_owned()
}

#[test]
fn hover_shows_the_sets_and_the_rewriting_and_keeps_them_through_an_error() {
    let text = "/// A sum,\n#[label = \"a sum\"]\n/// or less.\npub e -> u8 = e \"+\" t { 1 } | t { 2 };\n\
                t = \"(\" e \")\" | l<\"x\">;\nl<X> = X*;";
    let mut client = Client::on(text);
    assert!(client.diagnostics("g.ll1").is_empty());
    let sets = "**FIRST**: `ε` `+` `(` `x`\n\n**FOLLOW**: `+` `)` `$`";
    let whole = format!("```ll1\npub e -> u8\n```\n\nA sum,\nor less.\n\n{sets}");
    assert_eq!(
        hover(&mut client, "e \")\""),
        format!("{whole}\n\n**Rewritten**: left recursion removed")
    );
    assert!(hover(&mut client, "l<X>").contains("**FIRST** of `l<\"x\">`: `ε` `x`"));
    assert!(hover(&mut client, "label").contains("messages"));
    client.change("g.ll1", &format!("{text}\nhalf = ("));
    client.diagnostics("g.ll1");
    let stale = hover(&mut client, "e \")\"");
    assert!(stale.starts_with(&whole) && stale.contains("from before"), "{stale}");
}

fn offered(text: &str) -> Vec<String> {
    let mut client = Client::on(&text.replace('§', ""));
    fields(&list(&client.at_byte("completion", "g.ll1", text.find('§').unwrap()).unwrap()), "label")
}

#[test]
fn completion_offers_what_can_stand_there() {
    let before = "fragment F = r\"f\";\ntoken T = r\"t\";\nskip S = \" \";\nmode m {}\n";
    for (typed, words) in [
        ("a = \"[\" §\nb = T;", &["T", "a", "b"][..]),
        ("l<X> = (T | X§", &["X", "T", "l"]),
        ("#[left(\"]\", §", &["T"]),
        ("#[push(§)] token U = \"u\";", &["main", "m"]),
        ("#![backend(§", &["descent", "table"]),
        ("token U = r\"(?&§", &["F"]),
        ("a = T; // §", &[]),
        ("a = \"§\";", &[]),
        ("a -> u8 = T { § };", &[]),
    ] {
        assert_eq!(offered(&format!("{before}{typed}")), words, "{typed}");
    }
    let at_start = offered("pub a = later; // One.\nto§");
    assert!(["token", "later"].iter().all(|it| at_start.contains(&it.to_string())), "{at_start:?}");
}

#[test]
fn completion_knows_each_attribute_that_the_reader_lists() {
    for opener in ["#[", "#!["] {
        let errors = cli::read(&format!("{opener}qqqqqqqq] pub a = \"a\";")).unwrap_err();
        let listed = errors[0].help.as_ref().unwrap().split('`').skip(1).step_by(2);
        let offered = offered(&format!("{opener}§"));
        let missing = Vec::from_iter(listed.filter(|it| !offered.contains(&it.to_string())));
        assert!(offered.len() > 10 && missing.is_empty(), "{missing:?}");
    }
}

fn outline(client: &mut Client) -> Vec<Value> {
    list(&client.at_byte("documentSymbol", "g.ll1", 0).unwrap())
}

#[test]
fn the_outline_has_the_tokens_of_a_mode_inside_it() {
    let symbols = outline(&mut Client::on(GRAMMAR));
    assert_eq!(
        fields(&symbols, "name"),
        ["DIGIT", "NUMBER", "OPEN", "text", "sum", "list", "sign"]
    );
    assert_eq!(fields(&list(&symbols[3]["children"]), "name"), ["CLOSE"]);
}

#[test]
fn the_tree_finds_each_rule_where_the_reader_does() {
    let mut client = Client::on("");
    let grammars = project::grammars().into_iter().filter(|text| !text.contains('\r'));
    for (text, (grammar, _)) in grammars.filter_map(|it| Some((it.clone(), cli::read(&it).ok()?))) {
        // A file that is not open is not checked.
        client.save("saved.ll1", &text);
        let symbols = list(&client.at_byte("documentSymbol", "saved.ll1", 0).unwrap());
        let rules = symbols.iter().filter(|it| it["kind"] == 12);
        let rules = rules.filter(|it| !it["detail"].as_str().is_some_and(|it| it.starts_with('<')));
        let found =
            Vec::from_iter(rules.map(|it| client.bytes("saved.ll1", &it["selectionRange"])));
        let read = grammar.rules.values().filter(|rule| !rule.name.contains('<'));
        assert_eq!(found, Vec::from_iter(read.map(|rule| rule.span.range())), "{text}");
    }
}

#[test]
fn semantic_tokens_tell_rules_from_tokens_and_never_span_lines() {
    let text = "/* 😀\r\n*/ #[pop] token T = r\"t\";\npub a<X> -> u8 = \"😀\" x:T a* X { 1 };";
    let mut client = Client::on(text);
    let data = list(&client.at_byte("semanticTokens/full", "g.ll1", 0).unwrap()["data"]);
    let (mut line, mut start, mut shown) = (0, 0, Vec::new());
    for token in data.chunks(5) {
        let [down, right, length, kind] =
            [0, 1, 2, 3].map(|at| token[at].as_u64().unwrap() as usize);
        (line, start) = (line + down, right + if down == 0 { start } else { 0 });
        let units = Vec::from_iter(text.lines().nth(line).unwrap().encode_utf16());
        let kind =
            client.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"][kind].as_str();
        shown.push(format!(
            "{}={}",
            String::from_utf16(&units[start..][..length]).unwrap(),
            kind.unwrap()
        ));
    }
    shown.retain(|it| !it.ends_with("operator"));
    let expected = "/* 😀=comment */=comment #=decorator [=decorator pop=decorator ]=decorator \
        token=keyword T=enumMember r\"t\"=regexp pub=keyword a=function X=typeParameter u8=type \
        \"😀\"=string x=variable T=enumMember a=function X=typeParameter 1=number";
    assert_eq!(shown.join(" "), expected);
}

#[test]
fn formatting_edits_only_the_lines_that_change_and_none_after_a_syntax_error() {
    let mut client = Client::on("// 😀\r\npub a=\"😀\" b;\r\nb = \"b\";\r\n");
    let edits = client.at_byte("formatting", "g.ll1", 0).unwrap();
    assert_eq!(edits[0]["newText"], "pub a = \"😀\" b;\r\n");
    assert_eq!(client.edited("g.ll1", &edits), "// 😀\r\npub a = \"😀\" b;\r\nb = \"b\";\r\n");
    client.change("g.ll1", "pub a=(b;");
    assert_eq!(client.at_byte("formatting", "g.ll1", 0), Ok(Value::Null));
}
