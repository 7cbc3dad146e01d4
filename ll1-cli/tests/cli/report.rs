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

/// Uses the page's controls, and leaves what it saw in the title.
const VISITOR: &str = r#"<script>
const part = (id) => document.getElementById(id);
const seen = [];
const look = () => seen.push([
  ...["position", "stack", "input", "action"].map((id) => part(id).textContent),
  document.querySelector(".trace .current th").textContent,
  document.querySelectorAll(".tree g:not(.ahead)").length,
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

#[test]
#[cfg(unix)]
#[ignore = "needs chromium"]
fn a_browser_steps_through_the_trace() {
    use std::os::unix::fs::MetadataExt;

    let ran = textbook("report", ARITHMETIC, &["--input", "3+4", "--token", "id=[0-9]+"]);
    let folder = Folder::with(&[("page.html", &ran.ok().replace("</body>", VISITOR))]);
    let is_root = fs::metadata(folder.path("page.html")).unwrap().uid() == 0;
    let output = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()))
        .args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"])
        .args([
            "--disable-background-networking",
            "--disable-component-update",
            "--window-size=500,800",
        ])
        .args(is_root.then_some("--no-sandbox"))
        .arg(format!("--user-data-dir={}", folder.path("profile").display()))
        .args(["--dump-dom", &format!("file://{}", folder.path("page.html").display())])
        .output()
        .expect("chromium is installed");
    let page = String::from_utf8(output.stdout).unwrap();
    let title = page.split_once("<title>").unwrap().1.split_once("</title>").unwrap().0;
    let expected = [
        "Step 1 of 13 ; E $ ; 3 + 4 $ ; E → T E' ; 1 ; 15",
        "Step 2 of 13 ; T E' $ ; 3 + 4 $ ; T → F T' ; 2 ; 2",
        "Step 4 of 13 ; id T' E' $ ; 3 + 4 $ ; match id ; 4 ; 4",
        "Step 5 of 13 ; T' E' $ ; + 4 $ ; T' → ε ; 5 ; 6",
        "Step 7 of 13 ; + T E' $ ; + 4 $ ; match + ; 7 ; 8",
        "Step 13 of 13 ; $ ; $ ; accept ; 13 ; 15",
        "false",
        "true",
    ];
    assert_eq!(Vec::from_iter(title.split(" ¶ ")), expected);
}
