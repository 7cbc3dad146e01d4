//! Compiles scanners with rustc, and runs each against the table scanner of its own module.

use std::process::Command;

use ll1_core::ids::Id;
use proc_macro2::Literal;

use super::*;
use crate::emit::Emitted;
use crate::output;
use crate::read::files::Files;

/// Declarations that take each path of the emitter, and text that their examples would not hold.
const CASES: &[(&str, &[&str])] = &[
    (
        r##"skip r"[ \t\r\n]+"; token "true"; token "["; token ",";
        token N = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
        token S = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;"##,
        &["\"", "\\u00e9", "é", "\u{FEFF}", "1e", "\n"],
    ),
    (
        r#"skip r"\s+"; skip r"/\*(?s:.)*?\*/"; skip r"//[^\n]*"; skip "rem"; skip "<>";
        token "/"; token "*"; token "<"; token "<<="; token "→"; token "if"; token "is not";
        #[ignore_case] token "select"; #[ignore_case] token "für"; token "größe";
        token ID = r"\p{XID_Start}\p{XID_Continue}*";"#,
        &["/* ", "*/", "\u{2003}", "\n", "𝑎", "SeLeCt", "↑"],
    ),
    (
        r#"#![input(bytes)] skip r"[ \xFF]+"; skip C = r"--\[=*\[" with crate::to_bracket;
        token L = r"\[=*\[" with crate::to_bracket; token "["; token "-"; token "="; token "é";
        token G = r"(?u:\p{Greek})+"; token S = r"'[^']*'"; token Z = r"\x00+";"#,
        &["]", "=", "'", "λ"],
    ),
    (
        r##"skip " "; token NAME = r"[a-z]+"; #[push(text)] token OPEN = "<"; #[pop] token "}";
        #[push(note)] skip "("; token RAW = r"#+" with crate::to_bang;
        mode text { #[pop] token ">"; #[push(main)] token "{"; token TEXT = r"[^{>]+"; }
        mode note { #[pop] skip r"\)"; #[push(note)] skip r"\("; skip r"[^()]+"; }"##,
        &["é!", "!"],
    ),
    (
        r#"skip r" +"; skip r"/\*[a-z]*\*/"; token NAME = r"[a-z]+"; token ">"; token "/"; token "-";
        #[contextual] token "get"; #[contextual] token ">>"; #[contextual] token "@";
        #[contextual] token REGEX = r"/[^/]+/[a-z]*"; #[contextual] token KEY = r"[0-9-]+";
        token ONE = r"1";"#,
        &["1-", "/*a*/i"],
    ),
    (
        r#"skip r"[ \t]+"; skip r"\t+!"; skip ";"; skip WORD = r"[x-z]+"; token "xy"; token N = r"[a-w_\x00]+";
        token "current_time"; token "current_date"; token "current_"; #[ignore_case] token "current_user";
        token "a"; token "a\0";"#,
        &["CURRENT_USER", "\t", "\0"],
    ),
    // No loops and blocks express the first, and the second has too many states to be code.
    (
        r#"token A = r"(a|b)*a(a|b){3}"; token B = r"[xy]*x[xy]{9}"; token "b"; token "x";"#,
        &["ab", "xy"],
    ),
    (
        r#"#![forbid(unsafe_code)] skip r"[ \n]+"; token S = r"'[^']*'"; token L = r"x{60}y";"#,
        &["'", "x"],
    ),
    (
        r##"skip r"\s+"; skip r"(?m:^)\*[^\n]*"; skip r"#[^\n]*(?:\n|\z)"; skip r"/\*(?s:.)*?(?:\*/|\z)";
        token FLOAT = r"[0-9]+\.(?:[0-9]+|(?![.\p{XID_Start}]))"; token INT = r"[0-9]+\b"; token "."; token "*";
        token CALL = r"[a-z]+(?=\s*\()"; token NAME = r"[a-z]+"; token "if"; token "("; token AT = r"(?!@@)@.";"##,
        &["\n", "é", "#", "/*", "@"],
    ),
    (
        r#"fragment DIGIT = r"[0-9]"; skip " "; skip "/*" nested "*/"; #[ignore_case] token BLOCK = "do" nested "od";
        token NAME = r"[a-z]+"; token VALUE; #[as(VALUE)] token r"(?&DIGIT)+"; #[as(VALUE)] token "nil";
        #[as("(")] token "<:"; token "("; token "<"; #[as(NAME)] token r"`[^`]*`";"#,
        &["*/", "OD", "`"],
    ),
    (
        r##"skip " "; token NAME = r"[a-z]+"; #[push(text)] more "'"; more "@"; #[mode(other)] token "!";
        #[contextual] #[as(NAME)] token r"[a-z]+-[a-z]+"; token "-";
        mode text { more r"[^'<]+"; #[pop] token TEXT = "'"; #[mode(other)] #[push(main)] skip "<"; }
        mode other { #[as(NAME)] token r"[a-z]"; #[pop] #[pop] token ")"; #[pop] #[mode(text)] more "!"; }"##,
        &["é"],
    ),
];

const HOOKS: &str = r#"
    fn to_bracket(_: &[u8], rest: &[u8]) -> Option<usize> { rest.iter().position(|&it| it == b']').map(|at| at + 2) }
    fn to_bang(opener: &str, rest: &str) -> Option<usize> { rest.find('!')?.checked_sub(opener.len() - 1) }"#;

const RANDOM_CASES: usize = 14;

type Below<'a> = &'a mut dyn FnMut(usize) -> usize;

fn random_regex(depth: usize, below: Below<'_>) -> String {
    const ATOMS: [&str; 9] = ["a", "b", "c", "é", "ab", "[ab]", "[a-c]+", "[^a]", "[bé中]"];
    let choice = if depth == 0 { 0 } else { below(6) };
    let mut part = || random_regex(depth - 1, below);
    match choice {
        0 => ATOMS[below(ATOMS.len())].to_owned(),
        1 => format!("({}|{})", part(), part()),
        2 => format!("({})*{}", part(), part()),
        3 => format!("{}({})?", part(), part()),
        4 => format!("({})+?{}", part(), part()),
        _ => part() + &part(),
    }
}

fn random_case(below: Below<'_>) -> String {
    const KINDS: [&str; 6] = ["skip", "token", "token", "token", "token", "#[contextual] token"];
    let patterns = (0..2 + below(3)).map(|number| {
        format!("{} T{number} = r\"{}\";", KINDS[below(KINDS.len())], random_regex(3, below))
    });
    patterns.collect::<String>() + r#"token "ab"; token "c";"#
}

/// The same with look-around at the ends of the patterns.
fn random_case_that_looks_around(below: Below<'_>) -> String {
    const ENDS: [&str; 6] = ["(?!a)", r"(?:c|\z)", r"\b", "(?=[ab]*c)", "(?![^b])", ""];
    let parts = Vec::from_iter(random_case(below).split("= r\"").map(str::to_owned));
    let patterns = parts[1..].iter().map(|part| {
        let (start, end) = (["(?m:^)", "", "", ""][below(4)], ENDS[below(ENDS.len())]);
        format!("= r\"{start}{}", part.replacen("\";", &format!("{end}\";"), 1))
    });
    parts[0].clone() + &patterns.collect::<String>()
}

/// A module with the scanner of these declarations, `extra` beside it, and the driver.
fn scanner(
    declarations: &str,
    pieces: &[&str],
    extra: &TokenStream,
    below: Below<'_>,
) -> TokenStream {
    let (module, _) = crate::read::files(&Files::new("", format!("{declarations} pub all = ();")))
        .expect(declarations);
    let grammar = &module.grammar;
    let (automaton, names) = (Automaton::new(grammar).unwrap(), Names::new(grammar));
    let mut scanner = ScannerCode::new(&module, &automaton, &names, false, false);
    let seen = grammar.tokens.iter().filter(|(_, token)| !token.skip && token.seen_as.is_none());
    let takes: TokenSet =
        seen.filter(|(_, token)| !token.contextual || below(2) == 0).map(|(id, _)| id).collect();
    let numbers = |set: &TokenSet| Vec::from_iter(set.iter().map(|id| id.index() as u16));
    let peeks = Vec::from_iter((0..if scanner.can_fuse() { 7 } else { 0 }).map(|_| {
        let wanted: TokenSet = takes.iter().filter(|_| below(3) == 0).collect();
        let (peek, numbers) = (scanner.peek(&wanted, &takes), numbers(&wanted));
        quote!((|scanner| scanner.#peek(), &[#(#numbers),*]))
    }));
    let takes = numbers(&takes);
    let examples = grammar.tokens.ids().flat_map(|id| automaton.shortest(id));
    let pieces = examples.chain(pieces.iter().map(|piece| piece.as_bytes().to_vec()));
    let pieces = pieces.map(|piece| Literal::byte_string(&piece));
    let own = match grammar.input {
        Input::Bytes => quote!(
            fn own(bytes: &[u8]) -> Box<[u8]> {
                bytes.into()
            }
        ),
        _ => quote!(
            fn own(bytes: &[u8]) -> Box<str> {
                String::from_utf8_lossy(bytes).into()
            }
        ),
    };
    let Code { top, inner } = scanner.finish();
    let (driver, tokens) =
        (include_str!("driver.rs").parse::<TokenStream>().unwrap(), names.declarations());
    let inner = quote! {
        use self::{prelude::*, token::{Lexeme, Token}};
        const INPUTS: usize = 2000;
        const PIECES: &[&[u8]] = &[#(#pieces),*];
        const PEEKS: &[Peek] = &[#(#peeks),*];
        const TAKES: &[u16] = &[#(#takes),*];
        #own #tokens #inner #driver #extra
    };
    let features = crate::emit::features::of_scanner(&module, &automaton);
    let emitted = Emitted { top, bodies: vec![], inner, features };
    let code = output::tokens(&emitted, |body| body.code.clone());
    assert!(!(module.options.forbid_unsafe && code.to_string().contains("mod vector")));
    quote!(#code pub use self::ll1_parser::*;)
}

fn generator() -> impl FnMut(usize) -> usize {
    let mut seed = 7_usize;
    move |bound| {
        seed = seed.wrapping_mul(1_103_515_245).wrapping_add(12_345);
        (seed >> 16 & 0x7FFF) % bound
    }
}

/// Compiles the modules, and runs the function `entry` of each under `runner`.
fn run(modules: &[TokenStream], entry: &str, options: &[&str], runner: &[&str]) {
    let folder = tempfile::tempdir().unwrap();
    let (source, binary) = (folder.path().join("main.rs"), folder.path().join("main"));
    let calls: String = (0..modules.len()).map(|at| format!("case_{at}::{entry}();")).collect();
    let modules =
        modules.iter().enumerate().map(|(at, code)| format!("mod case_{at} {{ {code} }}\n"));
    std::fs::write(
        &source,
        format!("{HOOKS}\n{}fn main() {{ {calls} }}", String::from_iter(modules)),
    )
    .unwrap();
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc
        .args(["--edition=2021", "-Awarnings", "--error-format=short"])
        .args(options)
        .arg(&source)
        .arg("-o")
        .arg(&binary);
    let mut words = runner.iter().map(AsRef::as_ref).chain([binary.as_os_str()]);
    let mut program = Command::new(words.next().unwrap());
    for command in [&mut rustc, program.args(words)] {
        let output = command.output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}

#[test]
fn coded_scanners_and_their_fused_peeks_agree_with_the_tables() {
    let below = &mut generator();
    let mut cases = Vec::from_iter(CASES.iter().map(|case| (case.0.to_owned(), case.1)));
    cases.extend((0..RANDOM_CASES).map(|_| (random_case(below), &["a", "b", "c", "é", "中"][..])));
    let pieces = &["a", "b", "c", "é", "\n"][..];
    cases.extend((0..RANDOM_CASES / 3).map(|_| (random_case_that_looks_around(below), pieces)));
    let modules = cases.iter().map(|(case, pieces)| scanner(case, pieces, &quote!(), below));
    run(&Vec::from_iter(modules), "check", &[], &[]);
}

#[test]
fn a_coded_scanner_reads_an_endless_comment_only_once() {
    let extra = quote! {
        pub fn endless() {
            let input = "/* ".repeat(350_000);
            let mut scanner = Scanner::new(&input);
            for count in 0..700_000 {
                let work = scanner.tables.work();
                assert_eq!(scanner.peek(|_| true), [Token::SLASH, Token::STAR][count % 2]);
                scanner.take();
                // Taking `*` looks at the next opener. The tables must do that, and do it briefly.
                if count % 2 == 1 && (2..699_900).contains(&count) {
                    assert!((1..=3 * munch::STRIDE).contains(&(scanner.tables.work() - work)));
                }
            }
            assert_eq!(scanner.peek(|_| true), Token::END);
        }
    };
    run(&[scanner(CASES[1].0, &[], &extra, &mut generator())], "endless", &[], &[]);
}

#[test]
fn what_logos_cannot_do_is_an_error_at_the_token() {
    let cases = [
        (r#"#[contextual] token T = "a";"#, "T"),
        (r#"token T = r"<.*?>";"#, r#"r"<.*?>""#),
        (r#"token T = r"a(?!b)";"#, r#"r"a(?!b)""#),
        (r#"token T = r"\w{1,100}";"#, r#"r"\w{1,100}""#),
    ];
    for (declaration, place) in cases {
        let text = format!("#![lexer(logos)] {declaration} pub all = T;");
        let errors = crate::emit::check(&crate::read::files(&Files::new("", &text)).unwrap().0)
            .err()
            .unwrap();
        let found = errors.iter().map(|error| (error.code, &text[error.primary.span.range()]));
        assert_eq!(Vec::from_iter(found), [(ll1_core::scanner::codes::BEYOND_LOGOS, place)]);
    }
}

#[test]
#[ignore = "needs valgrind"]
fn optimised_vector_code_reads_nothing_outside_the_input() {
    let modules = [0, 2].map(|at| scanner(CASES[at].0, CASES[at].1, &quote!(), &mut generator()));
    let valgrind = ["valgrind", "--quiet", "--error-exitcode=1", "--partial-loads-ok=no"];
    run(&modules, "check", &["-O"], &valgrind);
}
