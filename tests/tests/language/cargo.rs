//! The macro and `build` in a crate of their own, as Cargo drives them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const GRAMMAR: &str = "token N = r\"[0-9]+\";\n\npub number -> usize = n:N { n.len() };\n";

const LIBRARY: &str = r#"#![no_std]
#![forbid(missing_docs)]
#![deny(warnings)]
//! Has a parser by each way in.

renamed::ll1_grammar! {
    /// By the macro.
    pub mod by_macro = "src/by_macro.ll1";

    /// Inline.
    pub mod inline {
        include "src/inline.ll1";
        pub pair -> usize = a:number "," b:number { a + b };
    }
}

/// By the build script.
pub mod by_script {
    include!(concat!(env!("OUT_DIR"), "/by_script.rs"));
}
"#;

struct Crate(PathBuf);

impl Crate {
    fn new() -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let (codegen, macros) = (root.join("ll1-codegen"), root.join("ll1-macro"));
        // The folder lasts, so that only the first run compiles ll1.
        let this = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join("user"));
        fs::create_dir_all(this.0.join("src")).unwrap();
        let manifest = format!(
            "[workspace]
            [package]
            name = 'user'
            edition = '2021'
            [dependencies]
            renamed = {{ package = 'll1-macro', path = {macros:?} }}
            [build-dependencies]
            ll1-codegen = {{ path = {codegen:?} }}"
        );
        this.write("Cargo.toml", &manifest);
        this.write("Cargo.lock", &fs::read_to_string(root.join("Cargo.lock")).unwrap());
        this.write("build.rs", "fn main() { ll1_codegen::build(\"src/by_script.ll1\"); }");
        this.write("src/lib.rs", LIBRARY);
        this.write("src/by_macro.ll1", GRAMMAR);
        this.write("src/by_script.ll1", GRAMMAR);
        this.write("src/inline.ll1", GRAMMAR);
        this
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.join(name), text).unwrap();
    }

    /// Checks the crate in release, and requires the outcome and each of the phrases.
    #[track_caller]
    fn check(&self, succeeds: bool, phrases: &[&str]) {
        let output = Command::new(env!("CARGO"))
            .args(["check", "--release", "--offline", "--verbose", "--color=never"])
            .args(["--target-dir", "target"])
            .current_dir(&self.0)
            .output()
            .unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.success(), succeeds, "{said}");
        for phrase in phrases {
            assert!(said.contains(phrase), "no {phrase:?} in:\n{said}");
        }
    }
}

/// It also shows that the macro's crate may be renamed, and that rustc's errors lead to the grammar.
#[test]
fn editing_the_grammar_rebuilds_and_touching_another_file_does_not() {
    let user = Crate::new();
    user.check(true, &[]);
    user.write("src/notes.txt", "");
    user.check(true, &["Fresh user"]);

    let misspelt = GRAMMAR.replace("n:N", "n:numbre");
    let mistyped = GRAMMAR.replace("n.len()", "n");
    let snippet = "3 | pub number -> usize = n:numbre";
    user.write("src/by_macro.ll1", &misspelt);
    user.check(false, &["src/by_macro.ll1:3:25", snippet, "did you mean", "1 previous error"]);
    user.write("src/by_macro.ll1", &mistyped);
    user.check(false, &["mismatched types", "action_at_line_3"]);
    user.write("src/by_macro.ll1", GRAMMAR);

    user.write("src/by_script.ll1", &misspelt);
    user.check(false, &["error[E0109]", "src/by_script.ll1:3:25", snippet]);
    user.write("src/by_script.ll1", &mistyped);
    user.check(false, &["mismatched types", "n // Line 3 of the grammar."]);
    user.write("src/by_script.ll1", &GRAMMAR.replace("n:N { n.len() }", "N"));
    user.check(false, &["mismatched types", "// Line 3 of the grammar."]);
    user.write("src/by_script.ll1", &format!("{GRAMMAR}list<X> = X*;"));
    user.check(true, &["warning[W0120]"]);
    user.write("src/by_script.ll1", GRAMMAR);

    // Each way in now leads through a second file to a third, and only that is edited.
    for way in ["by_macro", "by_script", "inline"] {
        let third = format!("src/{way}_3.ll1");
        user.write(&format!("src/{way}.ll1"), &format!("include \"{way}_2.ll1\";"));
        user.write(&format!("src/{way}_2.ll1"), &format!("include \"{way}_3.ll1\";"));
        user.write(&third, GRAMMAR);
        user.check(true, &[]);
        user.write(&third, &misspelt);
        user.check(false, &[&format!("--> {third}:3:25"), snippet]);
        user.write(&third, &mistyped);
        let place = match way {
            "by_script" => format!("// Line 3 of {way}_3.ll1."),
            _ => format!("action_at_line_3_of_{way}_3"),
        };
        user.check(false, &["mismatched types", &place]);
        user.write(&third, GRAMMAR);
    }
}
