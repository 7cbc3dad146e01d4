//! Other notations, through the command.

use std::fs;

use crate::run::Folder;

const PARSER: &str =
    "parser grammar P; options { tokenVocab = L; }\nlist : WORD (COMMA WORD)* EOF ;\n";
const LEXER: &str = "lexer grammar L;\nWORD : [a-z]+ ;\nCOMMA : ',' ;\n";

/// The same language in each notation: words of one letter, with commas between them.
const LISTS: [(&str, &str, &str); 4] = [
    ("antlr", "g.g4", "grammar G;\nlist : W (',' W)* EOF ;\nW : 'a' ;\n"),
    ("yacc", "g.y", "%%\nlist: 'a' { go(); } | list ',' 'a';\n"),
    ("abnf", "g.abnf", "list = %x61 *( \",\" %x61 )\n"),
    ("w3c", "g.ebnf", "[1] list ::= #x61 (',' [a])*\n"),
];

fn nested(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::with(&[]);
    for (name, text) in files {
        fs::create_dir_all(folder.path(name).parent().unwrap()).unwrap();
        fs::write(folder.path(name), text).unwrap();
    }
    folder
}

#[test]
fn a_file_and_what_import_writes_for_it_give_the_same_tree() {
    for (_, name, text) in LISTS {
        let folder = Folder::with(&[(name, text)]);
        folder.run(&["import", name, "-o", "g.ll1"]).ok();
        assert_eq!(folder.run(&["check", "g.ll1"]).stderr, "", "{name}");
        let tree = |file| folder.run(&["parse", file, "--input", "a,a", "--format", "json"]).json();
        assert_eq!(tree(name), tree("g.ll1"), "{name}");
        folder.run(&["parse", name, "--input", "a,"]).fails(1, "expected");
    }
}

#[test]
fn every_command_takes_every_notation_under_any_name() {
    for (notation, _, text) in LISTS {
        let folder = Folder::with(&[("g", &format!("\u{feff}{}", text.replace('\n', "\r\n")))]);
        for command in ["analyze", "generate", "import", "report", "transform"] {
            let ran = folder.run(&[command, "g", "--notation", notation]);
            assert!(ran.ok().contains("list"), "{command} {notation}");
        }
        assert!(folder.run(&["sample", "g", "--notation", notation]).ok().contains(','));
    }
}

#[test]
fn a_lexer_is_found_in_and_under_the_folder() {
    for lexer in ["in/L.g4", "in/under/L.g4"] {
        let folder = nested(&[("in/P.g4", PARSER), (lexer, LEXER)]);
        folder.run(&["parse", "in/P.g4", "--input", "a,b"]).ok();
        folder.run(&["import", "in/P.g4", "-o", lexer]).fails(2, "reads that file");
    }
}

#[test]
fn a_file_outside_the_folder_is_read_only_if_the_user_names_it() {
    let climbing = PARSER.replace("= L", "= '../L'");
    let folder = nested(&[("in/P.g4", PARSER), ("in/Q.g4", &climbing), ("L.g4", LEXER)]);
    folder.run(&["check", "in/P.g4"]).fails(1, "E0610");
    folder.run(&["check", "in/Q.g4"]).fails(1, "E0610");
    folder.run(&["check", "in/P.g4", "--with", "L.g4"]).ok();
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(folder.path("L.g4"), folder.path("in/L.g4")).unwrap();
        folder.run(&["check", "in/P.g4"]).fails(1, "E0610");
    }
}

#[test]
fn a_diagnostic_points_into_the_file_as_it_is_written() {
    let folder = Folder::with(&[("P.g4", PARSER), ("L.g4", &LEXER.replace("[a-z]", "LETTER"))]);
    folder.run(&["check", "P.g4"]).fails(1, "L.g4:2:8");
}
