//! `report`.

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use crate::run::{ARITHMETIC, Folder, language, project, textbook};

fn values<'a>(page: &'a str, prefix: &str) -> Vec<&'a str> {
    page.split(prefix).skip(1).map(|rest| rest.split('"').next().unwrap()).collect()
}

#[track_caller]
fn assert_self_contained(page: &str) {
    let ids = values(page, " id=\"");
    assert_eq!(BTreeSet::from_iter(&ids).len(), ids.len());
    for link in values(page, "href=\"")
        .into_iter()
        .map(|it| it.replace("&#x23;", "#").replace("&#x2D;", "-"))
    {
        assert!(link.strip_prefix('#').is_some_and(|id| ids.contains(&id)), "{link}");
    }
    assert!(!page.contains("src=") && !page.contains("url(") && !page.contains("@import"));
}

#[test]
fn lua_has_a_diagram_for_each_rule_and_every_link_leads_into_the_page() {
    let grammar = fs::read_to_string(project("examples/lua/src/lua.ll1")).unwrap();
    let ran = language("report", &grammar, &[]);
    assert_self_contained(ran.ok());
    assert_eq!(ran.stdout.matches("<svg").count(), values(&ran.stdout, " id=\"rule-").len());
    for text in [
        "Parses a chunk",
        "LL(1) after rewriting",
        "Indirect left recursion",
        "href=\"#conflict-1\"",
    ] {
        assert!(ran.stdout.contains(text), "{text}");
    }
    assert_eq!(ran.stdout, language("report", &grammar, &[]).stdout);
}

#[test]
fn a_grammar_with_no_parser_has_a_page_that_says_why() {
    let ran = textbook("report", "S -> if c then S | if c then S else S | x", &[]);
    assert_self_contained(ran.ok());
    assert!(ran.stdout.contains("Not LL(1)") && ran.stdout.contains("error[E03"));
}

#[test]
fn a_wrong_input_gives_a_page_with_the_trace_up_to_the_error_and_status_1() {
    let ran = textbook("report", ARITHMETIC, &["--input", "id + * id"]);
    assert_self_contained(&ran.stdout);
    assert!(
        ran.status == 1
            && ran.stdout.contains(">error</strong>")
            && ran.stderr.contains("expected")
    );
}

const LEFT_RECURSIVE: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
const DANGLING: &str = "S -> if S | if S else S | x";

/// What stands between the first `start` and the next `end`.
#[track_caller]
fn part<'a>(html: &'a str, start: &str, end: &str) -> &'a str {
    html.split_once(start).unwrap().1.split_once(end).unwrap().0
}

fn section<'a>(page: &'a str, id: &str) -> &'a str {
    part(page, &format!("<section id=\"{id}\""), "</section>")
}

/// The words of some HTML that starts inside a tag.
fn words(html: &str) -> String {
    let texts = html.split('<').filter_map(|it| Some(it.split_once('>')?.1));
    Vec::from_iter(texts.flat_map(str::split_whitespace)).join(" ")
}

/// The rows of the last grid in a section, with `|` between their cells.
fn grid(section: &str) -> Vec<String> {
    let grid = part(&section[section.rfind("scroll grid").unwrap()..], "<table>", "</table>");
    let cells = |row: &str| {
        Vec::from_iter(row.replace("<th", "<td").split("<td").skip(1).map(words)).join("|")
    };
    grid.split("<tr>").skip(1).map(cells).collect()
}

#[test]
fn the_rewritten_grammar_has_the_table_of_the_dragon_book() {
    let ran = textbook("report", LEFT_RECURSIVE, &["--input", "id + id"]);
    assert_self_contained(ran.ok());
    let figure_4_17 = [
        "|+|*|(|)|id|$",
        "E|||1 T E'||1 T E'|",
        "E'|2 + T E'|||3 ε||3 ε",
        "T|||4 F T'||4 F T'|",
        "T'|6 ε|5 * F T'||6 ε||6 ε",
        "F|||7 ( E )||8 id|",
    ];
    assert_eq!(grid(section(ran.ok(), "rewritten")), figure_4_17);
    assert_eq!(grid(section(ran.ok(), "parse")), figure_4_17);
    let rewritten = words(section(ran.ok(), "rewritten"));
    for text in ["E → E + T | T E → T E' E' → + T E' | ε", "T' yes * + ) $"] {
        assert!(rewritten.contains(text), "{text}: {rewritten}");
    }
    assert!(!textbook("report", ARITHMETIC, &[]).ok().contains("id=\"rewritten\""));
}

#[test]
fn the_steps_of_the_textbooks_are_shown_even_where_they_are_not_enough() {
    // This is example 4.20 of the Dragon Book, with its answer.
    let ran = textbook("report", "S -> A a | b\nA -> A c | S d | ε", &[]);
    assert_self_contained(ran.ok());
    let rewritten = words(section(ran.ok(), "rewritten"));
    let (paper, parser) = rewritten.split_once("These rules are LL(1)").unwrap();
    assert!(paper.contains("A → b d A' | A' A' → c A' | a d A' | ε"), "{paper}");
    assert!(paper.contains("still not LL(1)") && parser.contains("Table"));
}

#[test]
fn conflicts_come_first_and_a_crowded_cell_has_its_productions() {
    let ran = textbook("report", DANGLING, &[]);
    assert_eq!(values(ran.ok(), "<section id=\"")[0], "conflicts");
    assert_eq!(grid(section(ran.ok(), "table"))[1], "S|1 if S 2 if S else S||3 x|");
    // Left factoring moves the conflict, and does not mend it.
    assert_eq!(grid(section(ran.ok(), "rewritten"))[2], "S'||3 else S 4 ε||4 ε");
}

#[test]
fn an_ambiguity_is_drawn_as_two_trees() {
    let nodes = "S if S if S x else S x";
    for (args, id) in [(&[][..], "conflicts"), (&["--lookahead"], "lookahead")] {
        let ran = textbook("report", DANGLING, args);
        let trees = Vec::from_iter(section(ran.ok(), id).split("<svg").skip(1));
        let trees = trees.iter().map(|it| it.split_once("</svg>").unwrap().0);
        // A node lies 46 pixels below its parent.
        let depth_of_else = |tree: &str| {
            let node = tree.split_once(">else<").unwrap().0;
            values(node, " y=\"").last().unwrap().parse::<usize>().unwrap() / 46
        };
        let seen = Vec::from_iter(trees.map(|tree| (words(tree), depth_of_else(tree))));
        assert_eq!(seen, [(nodes.to_owned(), 2), (nodes.to_owned(), 1)], "{args:?}");
    }
    let unambiguous = textbook("report", "S -> a S a | b S b | ε", &[]);
    assert!(!section(unambiguous.ok(), "conflicts").contains("<svg"));
}

/// Uses the page's controls, and leaves what it saw in the title.
const VISITOR: &str = r#"<script type="module">
const part = (id) => document.getElementById(id);
const seen = [];
const look = () => seen.push([
  ...["position", "stack", "input", "action"].map((id) => part(id).textContent),
  document.querySelector(".trace .current th").textContent,
  document.querySelectorAll(".tree g:not(.ahead)").length,
  part("cell").textContent,
  document.querySelector(".stepper td.current")?.textContent,
].join(" ; "));
look();
part("next").click(); look();
part("next").click(); part("next").click(); part("next").click(); part("back").click(); look();
part("next").dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true })); look();
part("step-7").click(); look();
part("last").click(); part("next").click(); look();
seen.push(part("stepper").hidden, document.documentElement.scrollWidth <= innerWidth);
document.title = seen.join(" ¶ ");
</script>"#;

/// Opens a page with a script added to it, and gives the parts of the title that this leaves.
#[cfg(unix)]
fn visit(page: &str, script: &str, width: usize) -> Vec<String> {
    use std::os::unix::fs::MetadataExt;

    let folder = Folder::with(&[("page.html", &page.replace("</body>", script))]);
    let is_root = fs::metadata(folder.path("page.html")).unwrap().uid() == 0;
    let output = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()))
        .args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"])
        .args([
            "--disable-background-networking",
            "--disable-component-update",
            &format!("--window-size={width},800"),
        ])
        .args(is_root.then_some("--no-sandbox"))
        .arg(format!("--user-data-dir={}", folder.path("profile").display()))
        .args(["--dump-dom", &format!("file://{}", folder.path("page.html").display())])
        .output()
        .expect("chromium is installed");
    let page = String::from_utf8(output.stdout).unwrap();
    part(&page, "<title>", "</title>").split(" ¶ ").map(str::to_owned).collect()
}

#[test]
#[cfg(unix)]
#[ignore = "needs chromium"]
fn a_browser_steps_through_the_trace() {
    let ran = textbook("report", ARITHMETIC, &["--input", "3+4", "--token", "id=[0-9]+"]);
    let expected = [
        "Step 1 of 13 ; E $ ; 3 + 4 $ ; E → T E' ; 1 ; 15 ; M[E, id] ; 1 T E'",
        "Step 2 of 13 ; T E' $ ; 3 + 4 $ ; T → F T' ; 2 ; 2 ; M[T, id] ; 4 F T'",
        "Step 4 of 13 ; id T' E' $ ; 3 + 4 $ ; match id ; 4 ; 4 ;  ; ",
        "Step 5 of 13 ; T' E' $ ; + 4 $ ; T' → ε ; 5 ; 6 ; M[T', +] ; 6 ε",
        "Step 7 of 13 ; + T E' $ ; + 4 $ ; match + ; 7 ; 8 ;  ; ",
        "Step 13 of 13 ; $ ; $ ; accept ; 13 ; 15 ;  ; ",
        "false",
        "true",
    ];
    assert_eq!(visit(ran.ok(), VISITOR, 500), expected);
}

/// Says of each form of the table that is shown how many columns it has, and whether they all fit.
const MEASURER: &str = r##"<script>
const shown = [...document.querySelectorAll("#table .scroll")].filter((it) => it.offsetWidth);
const measure = (it) => [it.querySelectorAll("thead th").length, it.scrollWidth <= it.clientWidth];
document.title = shown.flatMap(measure).join(" ¶ ");
</script>"##;

#[test]
#[cfg(unix)]
#[ignore = "needs chromium"]
fn a_wide_table_is_shown_whole_as_a_grid_or_else_as_a_list() {
    let page = |path| language("report", &fs::read_to_string(project(path)).unwrap(), &[]).stdout;
    let (json, lua) = (page("examples/json/src/json.ll1"), page("examples/lua/src/lua.ll1"));
    assert_eq!(visit(&json, MEASURER, 1200), ["12", "true"]);
    assert_eq!(visit(&json, MEASURER, 500), ["3", "true"]);
    assert_eq!(visit(&lua, MEASURER, 1200), ["3", "true"]);
}
