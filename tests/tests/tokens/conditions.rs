//! Tokens that Rust code tells from another. The oracle is the same grammar with types in capitals,
//! on inputs that a model of the scopes has spelled accordingly.

use ll1_core::interpreter::Interpreter;
use ll1_tests::Rng;

/// The names that are types.
type Types = Vec<String>;

/// `let a ... end` makes `a` a type up to `end`. `with a` does so for one statement, whose end only
/// the token after it shows.
macro_rules! language {
    ($name:ident($types:ident) $($rest:tt)*) => {
        ll1_macro::ll1_grammar! {
            mod $name {
                $($rest)*
                context($types: &mut super::Types);
                skip " ";
                pub all -> String = kinds:statement* { kinds.concat() };
                new -> () = name:(NAME | TYPE) { $types.push(name.to_owned()) };
                statement -> String =
                    | "let" new body:all "end" { $types.pop(); body }
                    | "with" new body:statement { $types.pop(); body }
                    | TYPE "*" NAME "?"? { "d".to_owned() }
                    | NAME "*" NAME "?"? { "p".to_owned() }
                    | "(" bracketed;
            }
        }
    };
}

/// Only the kind of the name after two dots says whether it opens a bracket or closes one.
macro_rules! looking_ahead {
    ($name:ident $($options:tt)*) => {
        language! {
            $name(types) $($options)*
            token NAME = r"[a-d]";
            token TYPE = NAME if { types.iter().any(|it| it == text) };
            #[lookahead(3)]
            bracketed -> String = "." "." TYPE inner:bracketed* "." "." NAME { format!("<{}>", inner.concat()) };
        }
    };
}

looking_ahead!(descent #![tree]);
looking_ahead!(table #![backend(table)] #![lexer(logos)]);

language! {
    recovering(types)
    token NAME = r"[a-d]";
    token TYPE = NAME if { types.iter().any(|it| it == text) };
    bracketed -> String = "." "." TYPE rest:rest { format!("<{rest}") } | ! "?" { "!".to_owned() };
    rest -> String = "." "." TYPE a:rest b:rest { format!("<{a}{b}") } | "." "." NAME { ">".to_owned() };
}

language! {
    capitals(types)
    token NAME = r"[a-d]";
    token TYPE = r"[A-C]";
    bracketed -> String = "." "." TYPE rest:rest { format!("<{rest}") };
    rest -> String = "." "." TYPE a:rest b:rest { format!("<{a}{b}") } | "." "." NAME { ">".to_owned() };
}

const NAMES: [&str; 3] = ["a", "b", "c"];

/// Appends the words of a statement, each with the types at its place.
fn statement(
    rng: &mut Rng,
    types: &[&'static str],
    words: &mut Vec<(&'static str, Vec<&'static str>)>,
) {
    let (name, other) = (*rng.pick(&NAMES), *rng.pick(&NAMES));
    let (inner, mut add) = ([types, &[name]].concat(), |all: &[&'static str]| {
        words.extend(all.iter().map(|&word| (word, types.to_vec())));
    });
    match rng.below(6) {
        0 => {
            add(&["let", name]);
            (0..rng.below(3)).for_each(|_| statement(rng, &inner, words));
            words.push(("end", inner));
        }
        1 => {
            add(&["with", name]);
            statement(rng, &inner, words);
        }
        2 | 3 if !types.is_empty() => {
            let (ty, depth) = (*rng.pick(types), 1 + rng.below(2));
            add(&["("]);
            add(&[[".", ".", ty].repeat(depth), [".", ".", "d"].repeat(depth)].concat());
        }
        _ => add(&[name, "*", other, "?"][..3 + rng.below(2)]),
    }
}

#[test]
fn every_way_to_parse_reads_names_by_the_scopes_that_are_open() {
    let (mut rng, mut valid) = (Rng::new(15), 0);
    for round in 0..1500 {
        let mut words = Vec::new();
        (0..1 + rng.below(3)).for_each(|_| statement(&mut rng, &[], &mut words));
        // A name in the place of a `?` would end scopes, so the model does not know its kind.
        let cut = rng.below(words.len());
        if round % 2 == 0 && words[cut].0 != "?" {
            words.truncate(cut + 1);
            words[cut].0 = *rng.pick(&["a", "b", "c", "a", "b", "*", ".", "(", "end"]);
        }
        let spell = |(word, types): &(&str, Vec<&str>)| {
            if types.contains(word) { word.to_uppercase() } else { (*word).to_owned() }
        };
        let spelled = Vec::from_iter(words.iter().map(spell)).join(" ");
        let (input, types) = (&spelled.to_lowercase(), Types::new);
        let shown = |error: &dyn ToString| error.to_string().to_lowercase();

        let expected = capitals::parse_all(&spelled, &mut types()).map_err(|it| shown(&it));
        let (value, errors) = recovering::recover_all(input, &mut types());
        for found in [
            descent::parse_all(input, &mut types()).map_err(|it| shown(&it)),
            table::parse_all(input, &mut types()).map_err(|it| shown(&it)),
            recovering::parse_all(input, &mut types()).map_err(|it| shown(&it)),
            errors.first().map_or_else(|| Ok(value.unwrap()), |it| Err(shown(it))),
        ] {
            assert_eq!(found, expected, "{spelled}");
        }
        let tree = descent::tree_all(input, &mut types());
        assert_eq!(tree.errors().first().map(|it| shown(it)), expected.clone().err(), "{spelled}");
        if expected.is_ok() {
            let is_type = |leaf: &descent::tree::Node<'_>| leaf.kind() == descent::tree::Kind::Type;
            let starts = tree.leaves().filter(is_type).map(|leaf| leaf.span().start);
            assert!(
                starts.eq(spelled.match_indices(char::is_uppercase).map(|it| it.0)),
                "{spelled}"
            );
            valid += 1;
        }
    }
    assert!((400..1100).contains(&valid), "{valid}");
}

#[test]
fn a_choice_that_looks_ahead_asks_about_the_token_that_decides_it() {
    let parse = |input| descent::parse_all(input, &mut vec!["a".to_owned()]);
    assert_eq!(parse("( ..a ..a ..b ..b").unwrap(), "<<>>");
    assert_eq!(parse("( ..a ..b ..b").unwrap_err().column(), 11);
}

#[test]
fn recovery_goes_on_asking_after_an_error() {
    let (value, errors) = recovering::recover_all("( * ? with a a * b a * b", &mut Types::new());
    assert_eq!((value.as_deref(), errors.len()), (Some("!dp"), 1));
}

macro_rules! counting {
    ($name:ident $($options:tt)*) => {
        ll1_macro::ll1_grammar! {
            mod $name {
                $($options)*
                context(log: &mut Vec<String>);
                skip " ";
                token WORD = r"[a-z]+";
                token SHORT = WORD if { log.push(format!("short {text}?")); text.len() < 2 };
                token MIDDLING = WORD if { log.push(format!("middling {text}?")); text.len() < 3 };

                pub all = (line | late)*;
                line -> () = (WORD | SHORT | MIDDLING) ","? { log.push("line".to_owned()) };
                late = ":" (first SHORT | "!");
                first -> () = () { log.push("first".to_owned()) };
            }
        }
    };
}

counting!(counted);
counting!(counted_by_table #![backend(table)]);

#[test]
fn conditions_are_asked_once_in_their_order_and_after_all_earlier_actions() {
    let (mut by_descent, mut by_table) = (Vec::new(), Vec::new());
    counted::parse_all("a bc : d", &mut by_descent).unwrap();
    counted_by_table::parse_all("a bc : d", &mut by_table).unwrap();
    assert_eq!(
        by_descent,
        ["short a?", "line", "short bc?", "middling bc?", "line", "first", "short d?"]
    );
    assert_eq!(by_table, by_descent);
}

#[test]
fn the_interpreter_takes_the_only_kinds_that_fit() {
    let text = r#"skip " "; token NAME = r"[a-z]"; token TYPE = NAME if { unknown(text) };
        pub all = (TYPE "*"? NAME ";" | NAME ("*" | "=") NAME ";")*;"#;
    let (grammar, _) = ll1_codegen::cli::read(text).unwrap();
    let interpreter = Interpreter::new(&grammar).unwrap();
    let tree = interpreter.parse("a b; c = d;").unwrap();
    let kinds = Vec::from_iter(tree.root().children().map(|it| it.name()));
    assert_eq!(kinds, ["TYPE", "NAME", ";", "NAME", "=", "NAME", ";"]);

    let error = |input| interpreter.parse(input).unwrap_err()[0].to_string();
    assert_eq!(error("a b; c = ;"), "1:10: expected NAME, found `;`");
    assert!(error("a b; c * d;").starts_with("1:6: this token needs a condition"));
}
