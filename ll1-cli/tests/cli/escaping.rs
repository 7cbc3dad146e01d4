//! What a user wrote stays text in every format.

use crate::run::Folder;

const GRAMMAR: &str = r##"
    /// A <script>doc</script> with `<b>` and "quotes".
    pub s = "\"" | "\\" | "*/" | "<script>" | "|" | "%" | "&lt;" | "`" | "{$_^~#}" | ("</style>" | "\\|")+ | T;
    #[label = "<script>label</script>"]
    token T = r"<script>[0-9]\|";
"##;
const NAME: &str = if cfg!(unix) { r#"<script>"a|b\%_.ll1"# } else { "%_&#.ll1" };

fn output(args: &[&str]) -> String {
    Folder::with(&[(NAME, GRAMMAR)])
        .run(&[&args[..1], &[NAME], &args[1..]].concat())
        .ok()
        .to_owned()
}

#[test]
fn markdown_has_no_markup_of_the_users() {
    let page = output(&["analyze", "--steps", "--format", "markdown"]);
    assert!(
        !page.contains('<') && page.contains(r#""&lt;script&gt;""#) && page.contains(r#"`"&lt;"`"#),
        "{page}"
    );
    let bars = |line: &str| line.replace(r"\\", "").replace(r"\|", "").matches('|').count();
    let tables = Vec::from_iter(page.split("\n\n").filter(|block| block.starts_with('|')));
    assert!(tables.len() >= 6);
    for table in tables {
        assert!(
            table.lines().all(|row| bars(row) == bars(table.lines().next().unwrap())),
            "{table}"
        );
    }
    assert!(
        page.lines().all(|line| line.replace(r"\`", "").matches('`').count() % 2 == 0),
        "{page}"
    );
}

#[test]
fn latex_has_no_markup_of_the_users() {
    let page = output(&["analyze", "--steps", "--format", "latex"]);
    let body = page.split_once(r"\begin{document}").unwrap().1;
    assert!(
        body.contains(r"\symbol{123}\symbol{36}\symbol{95}\symbol{94}\symbol{126}\#\symbol{125}"),
        "{body}"
    );
    for line in body.lines() {
        let bare = [r"\\", r"\%", r"\$", r"\#", r"\&", r"\_", r"\{", r"\}"]
            .iter()
            .fold(line.to_owned(), |line, it| line.replace(it, ""));
        assert!(!bare.contains(['%', '$', '#', '_', '^', '~', '"', '`']), "{line}");
        assert_eq!(bare.matches('{').count(), bare.matches('}').count(), "{line}");
    }
    for table in body.split(r"\begin{").skip(1) {
        let rows = table.lines().skip(1).take_while(|line| !line.starts_with(r"\end"));
        let cells = Vec::from_iter(rows.map(|row| row.replace(r"\&", "").matches('&').count()));
        assert!(cells.iter().all(|&count| count == cells[0]), "{table}");
    }
}

#[test]
fn html_has_no_markup_of_the_users() {
    for (input, scripts) in
        [(&[][..], 0), (&["--input", "</style>\\|"], 1), (&["--input", "<script>"], 1)]
    {
        let page = output(&[&["report"], input].concat());
        assert_eq!(
            [page.matches("<script").count(), page.matches("</style").count()],
            [scripts, 1]
        );
        for text in
            ["&lt;script&gt;doc", "&lt;script&gt;label", "<code>&lt;b&gt;</code>", "&amp;lt;"]
        {
            assert!(page.contains(text), "{text}");
        }
        for title in page.split(" title=\"").skip(1) {
            assert!(title.split_once('"').unwrap().1.starts_with('>'), "{title}");
        }
    }
}
