//! Holds the parser to `luac5.4 -p`, on real files and on mutations of them.

#[path = "../../../../tests/src/rng.rs"]
#[expect(dead_code, unreachable_pub, reason = "it is a part of another crate")]
pub(crate) mod rng;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use example_lua::lexical;

use self::rng::Rng;
use crate::{parse, testing};

/// What luac also refuses though it is not syntax. It stops there, so it gives no verdict.
const NOT_SYNTAX: [&str; 4] =
    ["break outside loop", "no visible label", "assign to const", "outside a vararg function"];

pub(crate) const TOKENS: &str = "and break do else elseif end false for function goto if in local nil not or \
    repeat return then true until while + - * / % ^ # & ~ | << >> // == ~= <= >= < > = ( ) { } [ ] \
    :: ; : , . .. ... name 1 0x.8p1 'text' [[text]]";

/// Whether luac takes this file, if it reads to the end or to a syntax error.
fn luac_accepts(file: &[u8]) -> Option<bool> {
    let mut command = Command::new("luac5.4");
    command.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::piped());
    let mut luac = command.spawn().expect("Debian's lua5.4 is installed");
    // luac closes the pipe at the first error.
    let _ = luac.stdin.take().unwrap().write_all(file);
    let output = luac.wait_with_output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    (!NOT_SYNTAX.iter().any(|reason| message.contains(reason))).then(|| output.status.success())
}

pub(crate) fn real_files() -> Vec<(PathBuf, Vec<u8>)> {
    let folders = ["/usr/share/lua/5.1/pl", "/usr/share/lua/5.1/luarocks"];
    let paths = folders.into_iter().flat_map(|folder| testing::files(Path::new(folder)));
    let paths = paths.filter(|path| path.extension().is_some_and(|extension| extension == "lua"));
    paths.map(|path| (path.clone(), fs::read(path).unwrap())).collect()
}

/// The tokens of valid Lua, each with the white space and comments before it.
pub(crate) fn tokens(mut code: &[u8]) -> Vec<(&[u8], &[u8])> {
    let mut tokens = Vec::new();
    loop {
        let mut rest = code.trim_ascii_start();
        while let Some(comment) = rest.strip_prefix(b"--") {
            let line = comment.iter().take_while(|&&byte| byte != b'\n').count();
            rest = comment[long_bracket(comment).unwrap_or(line)..].trim_ascii_start();
        }
        if rest.is_empty() {
            return tokens;
        }
        let (token, after) = rest.split_at(token_length(rest));
        tokens.push((&code[..code.len() - rest.len()], token));
        code = after;
    }
}

fn token_length(code: &[u8]) -> usize {
    let word = |extra: &[u8]| {
        code.iter().take_while(|byte| byte.is_ascii_alphanumeric() || extra.contains(byte)).count()
    };
    match code[0] {
        b'"' | b'\'' => {
            let mut at = 1;
            while code[at] != code[0] {
                at += if code[at] == b'\\' { 2 } else { 1 };
            }
            at + 1
        }
        b'0'..=b'9' => word(b"."),
        b'a'..=b'z' | b'A'..=b'Z' | b'_' => word(b"_"),
        _ => long_bracket(code).unwrap_or_else(|| {
            let symbols = TOKENS.split(' ').filter(|token| code.starts_with(token.as_bytes()));
            symbols.map(str::len).max().unwrap()
        }),
    }
}

fn long_bracket(code: &[u8]) -> Option<usize> {
    let level = code.strip_prefix(b"[")?.iter().take_while(|&&byte| byte == b'=').count();
    let (opener, rest) = code.split_at_checked(level + 2).filter(|_| code[level + 1] == b'[')?;
    Some(opener.len() + lexical::long_bracket(opener, rest)?)
}

#[test]
#[ignore = "needs Debian's lua5.4, lua-penlight and luarocks"]
fn agrees_with_luac_on_real_files() {
    let files = real_files();
    assert!(files.len() > 100);
    for (path, file) in files {
        assert_eq!(Some(parse(lexical::code(&file)).is_ok()), luac_accepts(&file), "{path:?}");
    }
}

#[test]
#[ignore = "needs Debian's lua5.4, lua-penlight and luarocks"]
fn agrees_with_luac_on_2000_mutations() {
    let files = real_files();
    let files: Vec<_> =
        files.iter().map(|(path, file)| (path, tokens(lexical::code(file)))).collect();
    let alphabet: Vec<_> = TOKENS.split(' ').map(|token| (&b""[..], token.as_bytes())).collect();
    let (mut rng, mut compared, mut accepted) = (Rng::new(54), 0, 0);
    while compared < 2000 {
        let (path, tokens) = rng.pick(&files);
        // The spaces keep a new token from joining its neighbours.
        let parts = rng.mutate(tokens, &alphabet).into_iter();
        let mutant =
            parts.flat_map(|(before, token)| [before, token, b" "]).collect::<Vec<_>>().concat();
        let Some(verdict) = luac_accepts(&mutant) else { continue };
        let result = parse(lexical::code(&mutant)).map(drop);
        assert_eq!(result.is_ok(), verdict, "mutation {compared}, of {path:?}: {result:?}");
        compared += 1;
        accepted += usize::from(verdict);
    }
    assert!((50..1000).contains(&accepted), "{accepted} mutations are valid");
}
