//! How `analyze` looks in a terminal.

use unicode_width::UnicodeWidthStr;

use crate::run::{ARITHMETIC, Folder, Ran, project, textbook};

#[test]
fn columns_line_up_whatever_the_script() {
    let ran =
        textbook("analyze", "文 -> 名詞 文 | e\u{301}te\u{301} | 🙂 文\n名詞 -> 猫 | größe", &[]);
    let table = ran.ok().lines().filter(|line| line.contains(['│', '┼']));
    let bars = table.map(|line| {
        Vec::from_iter(line.match_indices(['│', '┼']).map(|(at, _)| line[..at].width()))
    });
    let bars = Vec::from_iter(bars);
    assert_eq!((bars.len(), bars[0].len()), (4, 5));
    assert!(bars.iter().all(|row| *row == bars[0]), "{}", ran.stdout);
}

#[test]
fn a_wide_table_is_divided_and_loses_no_cell() {
    let lua = project("examples/lua/src/lua.ll1");
    let folder = Folder::with(&[]);
    let args = ["analyze", lua.to_str().unwrap()];
    let ran = Ran::of(folder.command(&args).env("COLUMNS", "110"));
    assert_eq!(ran.ok().lines().find(|line| line.width() > 110), None);

    let rows =
        ran.stdout.lines().filter(|line| line.contains('│') && !line.trim_start().starts_with('│'));
    let shown = rows.flat_map(|row| row.split('│').skip(1)).filter(|cell| !cell.trim().is_empty());
    let json = folder.run(&[&args[..], &["--format", "json"]].concat()).json();
    let cells =
        json["table"].as_object().unwrap().values().map(|row| row.as_object().unwrap().len());
    assert_eq!(shown.count(), cells.sum::<usize>());
}

#[test]
fn collisions_and_additions_are_marked_without_colour() {
    let ran = textbook("analyze", "S -> A a\nA -> a | eps", &["--steps"]);
    for part in
        ["[2,3]", "«a»", "FIRST/FOLLOW conflict in A on a", "Read as ε      eps", "not LL(1)"]
    {
        assert!(ran.ok().contains(part), "{part} in {}", ran.stdout);
    }
    assert!(!ran.stdout.contains('\x1b'));
}

#[test]
fn sets_too_large_to_lay_out_are_refused() {
    let terminals = Vec::from_iter((0..2000).map(|n| format!("t{n}"))).join(" | ");
    let chain = String::from_iter((0..1000).map(|n| format!("A{n} -> A{} x\n", n + 1)));
    let grammar = format!("{chain}A1000 -> {terminals}");
    textbook("analyze", &grammar, &[]).fails(1, "--format json");
}

/// `script` gives the command a terminal.
#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs util-linux's script"]
fn a_terminal_gets_colour_unless_no_color_is_set() {
    let folder = Folder::with(&[("g.txt", &format!("A title\n{ARITHMETIC}"))]);
    let on_terminal = |no_color: &str| {
        let mut script = assert_cmd::Command::new("script");
        script.args(["-qec", "\"$LL1\" analyze g.txt", "typescript"]).current_dir(folder.path(""));
        Ran::of(
            script
                .env("LL1", env!("CARGO_BIN_EXE_ll1"))
                .env("TERM", "xterm")
                .env("NO_COLOR", no_color),
        )
    };
    let coloured = on_terminal("");
    assert!(coloured.ok().contains("\x1b[1;32mLL(1)") && !coloured.stdout.contains("\nwarning["));
    assert!(!on_terminal("1").ok().contains('\x1b'));
}
