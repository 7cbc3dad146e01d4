//! TOML files and a GraphQL schema.

use std::process::Command;
use std::{env, fs};

use super::pieces;
use crate::race::Input;

/// The toolchain's channel manifest, if rustup has installed it, and a large lock file.
pub fn toml() -> Vec<Input> {
    let sysroot = Command::new("rustc").args(["--print", "sysroot"]).output();
    let sysroot = String::from_utf8(sysroot.expect("rustc runs").stdout).expect("it is UTF-8");
    let path = format!("{}/lib/rustlib/multirust-channel-manifest.toml", sysroot.trim());
    let manifest = fs::read_to_string(path).ok().map(|text| Input::new("manifest", text));
    let lock = tenfold_packages(&[include_str!("../../Cargo.lock").to_owned()]);
    manifest.into_iter().chain([Input { name: "Cargo.lock".into(), texts: lock }]).collect()
}

/// Lock files with each package ten times.
pub fn tenfold_packages(texts: &[String]) -> Vec<String> {
    let tenfold = |text: &String| {
        let (head, packages) = text.split_at(text.find("[[package]]").expect("it has packages"));
        head.to_owned() + &packages.repeat(10)
    };
    texts.iter().map(tenfold).collect()
}

/// The schema in the file `$LL1_SCHEMA`, or a seeded one.
pub fn schema() -> Vec<Input> {
    if let Some(path) = env::var_os("LL1_SCHEMA") {
        return vec![Input::new("schema", fs::read_to_string(path).expect("LL1_SCHEMA is a file"))];
    }
    let types = pieces(5, |rng| {
        let fields = (0..rng.between(1, 12)).map(|field| {
            let (ty, about) =
                (rng.below(500), "What this field is for. ".repeat(rng.between(1, 3)));
            let arguments = rng.pick(&["", "", "(first: Int = 10, after: String)"]);
            format!("  \"\"\"\n  {about}\n  \"\"\"\n  field{field}{arguments}: [Type{ty}!]\n")
        });
        let fields = String::from_iter(fields);
        format!("type Type{} implements Node {{\n{fields}}}\n\n", rng.below(1_000_000))
    });
    vec![Input::new("seeded schema", types.concat())]
}
