//! Random grammars with contextual tokens and skips, some of them in shapes that have a test of
//! their own: lists by right recursion, operators with `!`, and spans that can be empty.

use crate::random::{self, action};
use crate::shared::Rng;

/// How many grammars of each shape a file has.
const EACH: u64 = 4;

const TOKENS: &str = r#"
#[contextual] skip " ";
skip "\n";
skip r"//[^\n]*";
#[contextual] token T0 = "if";
token T1 = r"[a-z]+";
token T2 = ">";
#[contextual] token T3 = ">>";
token T4 = ";";
token T5 = "+";
token T6 = "*";
#[contextual] token T7 = "in";
token T8 = "-";
token DIGIT = r"[0-9]";
"#;

/// The tokens and the rules of the file with this number.
pub(crate) fn file(number: u64) -> String {
    let mut text = TOKENS.to_owned();
    text.extend(random::grammars(TOKENS, number * 1000 + 500).take(EACH as usize));
    for seed in number * EACH..(number + 1) * EACH {
        let rng = &mut Rng::new(seed);
        text += &list(&format!("recursive{seed}"), rng);
        text += &operators(&format!("operators{seed}"), rng);
        text += &gaps(&format!("gaps{seed}"), rng);
    }
    text
}

/// The entry point `name`, and then its helpers.
fn rule_name(name: &str, at: usize) -> String {
    if at == 0 { name.to_owned() } else { format!("{name}_{at}") }
}

/// A cycle of rules that each call the next one last.
fn list(name: &str, rng: &mut Rng) -> String {
    let count = rng.between(1, 3);
    let rule = |at: usize| {
        let (own, next) = (rule_name(name, at), rule_name(name, (at + 1) % count));
        let mut act = |bound| action(&own, bound, true, rng.chance(50), rng.chance(30));
        let (both, one, none) = (act(&["a", "b"]), act(&["a"]), act(&[]));
        let alternatives = [
            format!("a:T1 b:{next} {both} | {none}"),
            format!("a:(DIGIT T4 {next})? {one}"),
            format!("a:T1 T5 b:{next} {both} | a:T1 {one}"),
            format!("a:DIGIT b:(T0 {next} | T2 {next})? {both}"),
        ];
        let public = if at == 0 { "pub " } else { "" };
        format!("{public}{own} -> Value = {};\n", rng.pick(&alternatives))
    };
    (0..count).map(rule).collect()
}

/// A rule with precedence, whose `!` logs just what its digit does.
fn operators(name: &str, rng: &mut Rng) -> String {
    let act = |bound| action(name, bound, true, true, false);
    let (mut levels, mut alternatives) = (String::new(), String::new());
    for token in ["T5", "T6", "T7", "T8"] {
        let fixity = *rng.pick(&["left", "left", "right", "nonassoc", "prefix", "postfix"]);
        levels += &format!("#[{fixity}({token})] ");
        alternatives += &match fixity {
            "prefix" => format!("{token} a:{name} {} | ", act(&["a"])),
            "postfix" => format!("a:{name} {token} {} | ", act(&["a"])),
            _ => format!("a:{name} {token} b:{name} {} | ", act(&["a", "b"])),
        };
    }
    format!(
        "{levels}pub {name} -> Value = {alternatives}\"(\" {name} \")\" | DIGIT {0} | ! {0};\n",
        act(&[])
    )
}

/// Rules that bind their spans, and that have rules which can be empty at either end.
fn gaps(name: &str, rng: &mut Rng) -> String {
    let tokens = ["T4", "T5", "T6", "T8"];
    let rule = |(at, token): (usize, &&str)| {
        let own = rule_name(name, at);
        // The next rule stands once, so that no token can be taken in two places.
        let mut items = vec![format!("{token}{}", rng.pick(&["", "?", "?", "*"]))];
        let mut insert = |item| items.insert(rng.between(0, items.len()), item);
        insert(format!("{name}_empty"));
        insert(rule_name(name, at + 1));
        let public = if at == 0 { "pub " } else { "" };
        format!(
            "{public}{own} -> Value = {} {};\n",
            items.join(" "),
            action(&own, &[], true, true, false)
        )
    };
    let empty =
        |own: String| format!("{own} -> Value = {};\n", action(&own, &[], true, true, false));
    let rules: String = tokens.iter().enumerate().map(rule).collect();
    rules + &empty(rule_name(name, tokens.len())) + &empty(format!("{name}_empty"))
}
