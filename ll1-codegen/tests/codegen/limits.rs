//! A grammar past a limit is refused, and one just within it is generated.

use ll1_codegen::Generator;

use crate::diagnostics::diagnose;

const MANY: usize = 100_000;

fn nest(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

#[track_caller]
fn refused(code: &str, grammar: &str) {
    let codes: Vec<_> = diagnose(grammar).iter().map(|it| it.code.to_string()).collect();
    assert_eq!(codes, [code], "{}", &grammar[..grammar.len().min(80)]);
}

#[test]
fn deep_nesting_is_refused_wherever_it_is() {
    for rule in [
        format!("= {}", nest("(", "a", ")", MANY)),
        format!("= a {}", nest("{", "", "}", MANY)),
        format!("= a{}", "?".repeat(MANY)),
        format!("= {}", nest("l<", "a", ">", MANY)),
        format!("-> {} = a", nest("[", "u8", "]", MANY)),
        format!("-> {} = a", nest("Vec<", "u8", ">", MANY)),
        format!("-> {}u8 = a", "&".repeat(MANY)),
        format!("= a; use {}b", "a::".repeat(MANY)),
        format!("= A; extern T {{ A = {}x }}", "&".repeat(MANY)),
    ] {
        refused("E0118", &format!("pub a {rule};"));
    }
    refused("E0101", &"(".repeat(MANY));
}

#[test]
fn rules_with_parameters_cannot_grow_without_end() {
    for rule in [
        "r<X> = r<(X X)>",
        "r<X> = r<X?>",
        "r<X> = r<r<X>>",
        "r<X> = r<(X a)> | r<(a X)> | r<(X | a)>",
        "r<X> -> (X, X, X, X) = r<r<X>>",
        "r<X> -> [[[[[[X; 1]; 1]; 1]; 1]; 1]; 1] = r<r<X>>",
    ] {
        refused("E0119", &format!("pub a -> u8 = r<a> {{ 0 }}; {rule};"));
    }
    let long = "x".repeat(MANY);
    refused("E0118", &format!("pub a = r<a>; r<X> = r<(X a)> | r<(a X)> {{ \"{long}\" }};"));
}

#[test]
fn a_grammar_cannot_be_of_any_size() {
    refused("E0118", &" ".repeat((2 << 20) + 1));
    refused("E0118", &format!("pub a = {};", "a ".repeat(2 * MANY)));
    refused(
        "E0118",
        &format!("pub a = {};", String::from_iter((0..10_001).map(|n| format!("\"{n}\" ")))),
    );
}

#[test]
fn the_errors_of_one_run_are_capped() {
    let diagnostics = diagnose(&format!("pub a = {};", "b ".repeat(1000)));
    assert_eq!(diagnostics.len(), 100);
    assert_eq!(diagnostics[99].notes, ["there are more errors than these 100"]);
}

#[test]
fn the_deepest_grammar_allowed_is_generated_on_a_small_stack() {
    let grammar = format!(
        "use {}b; pub a -> {}u8 = {} {}; pub b -> [u8; {}1] = x:\"x\"+ {{ x }};",
        "a::".repeat(680),
        "&".repeat(127),
        nest("(\"(\" ", "\"x\"", ")?", 32),
        nest("{", "", "}", 64),
        "-".repeat(124),
    );
    let generate =
        move || Generator::new().generate(&grammar).map(|it| it.code().contains("parse_b"));
    let thread = std::thread::Builder::new().stack_size(128 << 10).spawn(generate).unwrap();
    assert!(thread.join().unwrap().unwrap());
}

#[test]
fn thousands_of_values_may_wait_for_one_action() {
    let items = String::from_iter((0..4000).map(|n| format!("x{n}:b ")));
    let grammar =
        format!("#![backend(table)] pub a -> u8 = {items} {{ x0 }}; b -> u8 = \"b\" {{ 1 }};");
    assert!(Generator::new().generate(&grammar).unwrap().code().contains("x3999: u8"));
}
