//! Random grammars with actions of every kind, over tokens that start alike.

use crate::shared::Rng;
use crate::shared::random::{Part, RandomGrammar};
use ll1_core::productions::Purpose;
use ll1_core::proof;

const GRAMMARS_PER_FILE: usize = 14;

/// The patterns of `T0` to `T8`.
const LEXICONS: [[&str; 9]; 3] = [
    [
        r#""<""#,
        r#""<=""#,
        r#""if""#,
        r#"r"[a-z]+""#,
        r#""<<=""#,
        r#""-""#,
        r#""--""#,
        r#"r"-?[0-9]+""#,
        r#""=""#,
    ],
    [
        r#""é""#,
        r#"r"'[^']*'""#,
        r#""...""#,
        r#""è""#,
        r#""(""#,
        r#"r"[0-9]+(\.[0-9]+)?""#,
        r#"".""#,
        r#""→""#,
        r#"")""#,
    ],
    [r#""a""#, r#""b""#, r#""c""#, r#""ab""#, r#""abc""#, r#""/""#, r#""+""#, r#""*""#, r#""!""#],
];

/// The tokens and the rules of the file with this number.
pub(crate) fn file(number: u64) -> String {
    file_after("", number)
}

/// The same with grammars that all need to look ahead.
pub(crate) fn lookahead_file(number: u64) -> String {
    file_after("#![lookahead]\n", number)
}

fn file_after(options: &str, number: u64) -> String {
    let patterns = LEXICONS[number as usize % LEXICONS.len()].iter().enumerate();
    let tokens: String = patterns.map(|(at, it)| format!("token T{at} = {it};\n")).collect();
    let tokens = format!("{options}skip r\"[ \\n]+\";\nskip r\"//[^\\n]*\";\n{tokens}");
    tokens.clone() + &grammars(&tokens, number * 1000).take(GRAMMARS_PER_FILE).collect::<String>()
}

/// The rules of one grammar after another, over `T0` to `T8` as `tokens` declares them.
pub(crate) fn grammars(tokens: &str, first_seed: u64) -> impl Iterator<Item = String> {
    let is_worth_it = move |rules: &String| {
        let grammar = ll1_codegen::cli::read(&format!("{}{tokens}{rules}", crate::HEADER));
        let grammar = grammar.unwrap_or_else(|all| panic!("{rules}{all:#?}")).0;
        let attempt = proof::attempt(&grammar, Purpose::Values);
        attempt.is_ok_and(|it| {
            let size = it.productions.all().count();
            it.conflicts.is_empty()
                && it.table.forks().next().is_some() == grammar.lookahead
                && size < 100
                && size > if it.rewrites.is_empty() { 9 } else { 4 }
        })
    };
    (first_seed..).map(|seed| Writer::new(seed).rules()).filter(is_worth_it)
}

/// An action that logs its rule, its span if it binds that, and its bindings.
pub(crate) fn action(
    rule: &str,
    bound: &[&str],
    typed: bool,
    spanned: bool,
    fallible: bool,
) -> String {
    let (at, span) = if spanned { ("@at ", "Some(at)") } else { ("", "None") };
    let values: Vec<_> = bound.iter().map(|name| format!("&{name}")).collect();
    let arguments = format!("\"{rule}\", {span}, &[{}]", values.join(", "));
    match (fallible, typed) {
        (true, true) => format!("{at}{{? log.attempt({arguments}) }}"),
        (true, false) => format!("{at}{{? log.attempt({arguments}).map(drop) }}"),
        (false, true) => format!("{at}{{ log.act({arguments}) }}"),
        (false, false) => format!("{at}{{ log.act({arguments}); }}"),
    }
}

struct Writer {
    seed: u64,
    rng: Rng,
    grammar: RandomGrammar,
    /// Whether each rule has a type.
    typed: Vec<bool>,
}

impl Writer {
    fn new(seed: u64) -> Self {
        let (mut rng, grammar) = (Rng::new(seed.rotate_left(32)), RandomGrammar::varied(seed));
        let typed = (0..grammar.rules.len()).map(|rule| rule == 0 || rng.chance(80)).collect();
        Self { seed, rng, grammar, typed }
    }

    fn name(&self, rule: usize) -> String {
        format!("g{}_{rule}", self.seed)
    }

    fn rules(mut self) -> String {
        let mut text = String::new();
        for (at, alternatives) in self.grammar.rules.clone().iter().enumerate() {
            let attributes = self.grammar.attributes_of(at, |token| format!("T{token}"));
            let public = if at == 0 { "pub " } else { "" };
            let ty = if self.typed[at] { " -> Value" } else { "" };
            let all: Vec<_> =
                alternatives.iter().map(|parts| self.alternative(at, parts)).collect();
            text += &format!(
                "{attributes}{public}{}{ty} =\n    | {};\n",
                self.name(at),
                all.join("\n    | ")
            );
        }
        text
    }

    fn alternative(&mut self, rule: usize, parts: &[Part]) -> String {
        let passes_on = matches!(parts, [Part::Rule(only)] if self.typed[*only]);
        if (passes_on || !self.typed[rule]) && self.rng.chance(50) {
            return self.sequence(parts);
        }
        let mut bound = Vec::new();
        let mut text = String::new();
        for (at, part) in parts.iter().enumerate() {
            if self.type_of(part).is_some() && self.rng.chance(80) {
                bound.push(format!("x{at}"));
                text += &format!("x{at}:");
            }
            text += &format!("{} ", self.part(part));
        }
        let bound: Vec<_> = bound.iter().map(String::as_str).collect();
        let (spanned, fallible) = (self.rng.chance(50), self.rng.chance(30));
        text + &action(&self.name(rule), &bound, self.typed[rule], spanned, fallible)
    }

    fn sequence(&self, parts: &[Part]) -> String {
        let parts: Vec<_> = parts.iter().map(|part| self.part(part)).collect();
        if parts.is_empty() { "()".to_owned() } else { parts.join(" ") }
    }

    fn part(&self, part: &Part) -> String {
        match part {
            Part::Token(token) => format!("T{token}"),
            Part::Rule(rule) => self.name(*rule),
            Part::Suffixed(part, operator) => format!("{}{operator}", self.part(part)),
            Part::Separated(part, operator, token, trailing) => {
                format!(
                    "{} {operator} T{token}{}",
                    self.part(part),
                    if *trailing { "?" } else { "" }
                )
            }
            Part::Group(all) => {
                let all: Vec<_> = all.iter().map(|parts| self.sequence(parts)).collect();
                format!("({})", all.join(" | "))
            }
        }
    }

    /// The same text for the same type. A group whose alternatives differ in type has none.
    fn type_of(&self, part: &Part) -> Option<String> {
        match part {
            Part::Token(_) => Some("text".to_owned()),
            Part::Rule(rule) => Some(self.typed[*rule].to_string()),
            Part::Suffixed(part, "?") => Some(self.type_of(part)? + "?"),
            Part::Suffixed(part, _) | Part::Separated(part, ..) => Some(self.type_of(part)? + "*"),
            Part::Group(all) => {
                let of = |parts: &Vec<Part>| parts.iter().map(|it| self.type_of(it)).collect();
                let types: Vec<Vec<_>> = all.iter().map(of).collect::<Option<_>>()?;
                types.iter().all(|it| *it == types[0]).then(|| format!("({})", types[0].join(",")))
            }
        }
    }
}
