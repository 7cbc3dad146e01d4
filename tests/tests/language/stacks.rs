//! The stack guard of recursive descent where the stack is unusual: on a small thread, under the
//! address sanitizer, and on WebAssembly.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, thread};

use ll1_codegen::Generator;

ll1_macro::ll1_grammar! {
    mod small {
        #![max_stack(65_536)]
        pub depth -> usize = "(" inner:depth ")" { inner + 1 } | "x" { 0 };
    }
}

/// The manual asks for 64 KiB more than `max_stack`.
#[test]
fn a_small_thread_needs_only_a_smaller_max_stack() {
    let test = || {
        let nested = |depth| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
        assert_eq!(small::parse_depth(&nested(100)), Ok(100));
        let error = small::parse_depth(&nested(1_000_000)).unwrap_err();
        assert_eq!(error.kind(), small::ErrorKind::TooDeep);
    };
    thread::Builder::new().stack_size(128 << 10).spawn(test).unwrap().join().unwrap();
}

/// Says what each parser makes of input that nests 100 deep, and then a million.
const OUTCOMES: &str = r#"
mod bare;
mod layered;
mod wide;

macro_rules! outcomes {
    ($($parser:ident)*) => {
        [$(
            [100, 1_000_000].map(|depth| {
                match $parser::parse_top(&format!("{}x{}", "(".repeat(depth), ")".repeat(depth))) {
                    Ok(_) => "Ok".to_owned(),
                    Err(error) => format!("{:?}", error.kind()),
                }
            }).join(" ")
        ),*]
    };
}

fn outcomes() -> String {
    outcomes!(bare layered wide).join(", ")
}
"#;

const EXPECTED: &str = "Ok TooDeep, Ok TooDeep, Ok TooDeep";

/// The flags of a debug build, and of a release build.
const PROFILES: [&str; 2] = ["-Copt-level=0", "-Copt-level=3 -Cdebug-assertions=off"];

/// A folder with three parsers: one with tiny frames, one with many for each level, one with large.
fn parsers(name: &str) -> PathBuf {
    let layer = |at: usize| format!(r#"l{at} = l{0} ("o{at};" l{0})*;"#, at + 1);
    let layers: String = (0..20).map(layer).collect();
    let options: String = (0..40).map(|at| format!(r#"_o{at}:("o{at};" "x")? "#)).collect();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    generate(&folder, "bare", r#"pub top = "(" top ")" | "x";"#);
    generate(&folder, "layered", &format!(r#"pub top = l0; {layers} l20 = "(" top ")" | "x";"#));
    generate(
        &folder,
        "wide",
        &format!(r#"pub top -> u8 = "(" n:top {options} ")" {{ n }} | "x" {{ 0 }};"#),
    );
    folder
}

fn generate(folder: &Path, name: &str, grammar: &str) {
    let module = Generator::new().generate(grammar).unwrap_or_else(|error| panic!("{error}"));
    fs::write(folder.join(format!("{name}.rs")), module.code()).unwrap();
}

/// What the command prints. It must succeed.
fn run(command: &mut Command, folder: &Path) -> String {
    let output = command.current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{command:?}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
#[ignore = "needs the address sanitizer"]
fn deep_input_is_refused_under_the_address_sanitizer() {
    let folder = parsers("sanitized");
    let main = format!(r#"{OUTCOMES} fn main() {{ print!("{{}}", outcomes()) }}"#);
    fs::write(folder.join("main.rs"), main).unwrap();
    for profile in PROFILES {
        let flags = format!("--edition 2024 -Zsanitizer=address {profile} main.rs");
        run(Command::new("rustc").args(flags.split(' ')).env("RUSTC_BOOTSTRAP", "1"), &folder);
        let mut main = Command::new(folder.join("main"));
        main.env("ASAN_OPTIONS", "detect_stack_use_after_return=1:detect_leaks=0");
        assert_eq!(run(&mut main, &folder), EXPECTED, "{profile}");
    }
}

const EXPORTS: &str = r#"
mod word;

/// The address of a text that ends at a zero byte.
#[unsafe(no_mangle)]
pub extern "C" fn report() -> *const u8 {
    let length = word::parse_top(&"é".repeat(100_000));
    format!("{}; {length:?}\0", outcomes()).leak().as_ptr()
}
"#;

const MANIFEST: &str = r#"
workspace = {}
package = { name = "deep", edition = "2024" }
lib = { path = "lib.rs", crate-type = ["cdylib"] }
dependencies = { logos = "0.16" }
"#;

const SCRIPT: &str = r#"
const bytes = require("fs").readFileSync("target/wasm32-unknown-unknown/debug/deep.wasm");
const { report, memory } = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
const start = report(), heap = Buffer.from(memory.buffer);
process.stdout.write(heap.subarray(start, heap.indexOf(0, start)));
"#;

/// `LL1_WASM_RUSTC` names a compiler that has the target, if the usual one lacks it.
#[test]
#[ignore = "needs Node and the target wasm32-unknown-unknown"]
fn deep_input_is_refused_and_a_long_token_is_read_on_webassembly() {
    let folder = parsers("wasm");
    let word = r#"#![lexer(logos)] token W = r"\w+"; pub top -> usize = word:W { word.len() };"#;
    generate(&folder, "word", word);
    fs::write(folder.join("lib.rs"), [OUTCOMES, EXPORTS].concat()).unwrap();
    fs::write(folder.join("Cargo.toml"), MANIFEST).unwrap();
    fs::copy(concat!(env!("CARGO_MANIFEST_DIR"), "/../Cargo.lock"), folder.join("Cargo.lock"))
        .unwrap();
    for profile in PROFILES {
        // The flags apply to this crate alone, so that logos is compiled only once.
        let flags = format!(
            "rustc --offline --target wasm32-unknown-unknown --target-dir target -- {profile}"
        );
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(flags.split(' ')).envs(env::var_os("LL1_WASM_RUSTC").map(|it| ("RUSTC", it)));
        run(&mut cargo, &folder);
        let report = run(Command::new("node").args(["-e", SCRIPT]), &folder);
        assert_eq!(report, format!("{EXPECTED}; Ok(200000)"), "{profile}");
    }
}
