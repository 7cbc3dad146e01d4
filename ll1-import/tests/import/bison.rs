//! Random expression grammars, against the parsers that Bison makes of them.

use std::fs;
use std::path::Path;
use std::process::Command;

use ll1_import::Notation::Yacc;

use crate::support::{Random, grammar, grouped, parser, reports};

/// Reads a line at a time, and prints its tree or `refused`.
const DRIVER: &str = r#"
static const char *next;
int yylex(void) {
    while (*next == ' ') next++;
    if (*next == '\n') return 0;
    yylval = strndup(next, 1);
    return *next++;
}
void yyerror(const char *message) {}
int main(void) {
    char line[999];
    while ((next = fgets(line, sizeof line, stdin))) puts(yyparse() ? "refused" : tree);
}
"#;

const PROLOGUE: &str = "%{
#define _GNU_SOURCE
#include <stdio.h>
#include <string.h>
#define YYSTYPE char *
int yylex(void);
void yyerror(const char *);
static char *tree;
%}
";

/// A grammar, and the symbols of each of its alternatives.
fn expression_grammar(random: &mut Random) -> (String, Vec<&'static str>) {
    let mut lines = vec![String::new(); 5];
    for token in ["'+'", "'-'", "'*'", "'<'", "'^'", "'!'", "'~'", "'?' ':'", "'['", "UNARY"] {
        lines[random.below(5)] += &format!(" {token}");
    }
    let mut text = PROLOGUE.to_owned();
    for line in lines.iter().filter(|it| !it.is_empty()) {
        text += &format!(
            "%{}{line}\n",
            random.pick(&["left", "left", "right", "nonassoc", "precedence"])
        );
    }
    text += "%%\ns: e { tree = $1; };\ne: 'n'\n";
    let mut forms = vec!["e+e", "e-e", "e*e", "e<e", "e^e", "e!", "~e", "-e", "e?e:e", "e[e]"];
    forms.retain(|_| random.below(5) > 0);
    for form in &forms {
        let symbols =
            form.chars().map(|c| if c == 'e' { "e ".to_owned() } else { format!("'{c}' ") });
        let prec = if *form == "-e" && random.below(3) > 0 { "%prec UNARY" } else { "" };
        let holes = vec!["%s"; form.len()].join(" ");
        let values = String::from_iter((1..=form.len()).map(|at| format!(", ${at}")));
        let symbols = String::from_iter(symbols);
        text += &format!(
            "| {symbols}{prec} {{ char *it; asprintf(&it, \"[{holes}]\"{values}); $$ = it; }}\n"
        );
    }
    (format!("{text}%%{DRIVER}"), forms)
}

fn sentence(random: &mut Random, forms: &[&str], depth: usize) -> String {
    if depth == 0 || random.below(5) == 0 {
        return "n ".to_owned();
    }
    let form = random.pick(forms).chars();
    form.map(|c| if c == 'e' { sentence(random, forms, depth - 1) } else { format!("{c} ") })
        .collect()
}

fn run(folder: &Path, script: &str) -> String {
    let output = Command::new("sh").args(["-c", script]).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[ignore = "needs bison and cc"]
fn expressions_group_as_in_bison_unless_a_warning_says_that_they_may_not() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bison");
    fs::create_dir_all(&folder).unwrap();
    let (mut random, mut compared) = (Random(1), 0);
    for _ in 0..40 {
        let (text, forms) = expression_grammar(&mut random);
        if reports(Yacc, &text).iter().any(|it| it.starts_with("W0605")) {
            continue;
        }
        let inputs = Vec::from_iter((0..100).map(|_| sentence(&mut random, &forms, 3)));
        fs::write(folder.join("e.y"), &text).unwrap();
        fs::write(folder.join("inputs"), inputs.join("\n") + "\n").unwrap();
        let trees = run(&folder, "bison -o e.c e.y && cc -w -o e e.c && ./e < inputs");
        assert_eq!(trees.lines().count(), inputs.len());
        let grammar = grammar(Yacc, &text);
        let parser = parser(&grammar);
        for (input, tree) in inputs.iter().zip(trees.lines()) {
            assert_eq!(
                grouped(&parser, input).as_deref().unwrap_or("refused"),
                tree,
                "{input} by\n{text}"
            );
        }
        compared += 1;
    }
    assert!(compared >= 25, "only {compared} grammars were carried over whole");
}
