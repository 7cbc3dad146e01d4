//! Runs the code that parsers carry on any grammar, with no compiler in between.

use ll1_core::compile::{Compiled, StepTable, compile};
use ll1_core::ids::Id;
use ll1_core::productions::Purpose;
use ll1_core::proof::prove;
use ll1_core::runtime::error::Error;
use ll1_core::runtime::grow::{self, Root};
use ll1_core::runtime::plan::Plan;
use ll1_core::runtime::repair::{Fate, Repaired, repair};
use ll1_core::runtime::replay::Reader;
use ll1_core::runtime::scan::TableScanner;
use ll1_core::runtime::state::Syntax;
use ll1_core::runtime::tree::Tree;
use ll1_core::runtime::words::Vocabulary;
use ll1_core::scanner::Automaton;
use ll1_core::{Grammar, vocabulary};

const MAX_DEPTH: u32 = 10_000;

/// A small language with blocks, calls, strings and comments.
pub(crate) const SCRIPT: &str = r##"
    skip r"\s+";
    skip COMMENT = r"/\*(?s:.)*?\*/";
    #[label = "a name"] token NAME = r"[a-zé]+";
    #[label = "a number"] token NUMBER = r"[0-9]+";
    #[label = "a string"] token STRING = r#""([^"\\\n]|\\[n"])*""#;
    pub script = statement*;
    #[label = "a statement"]
    statement =
        | "let" NAME "=" expr ";"
        | "while" expr "do" statement* "end"
        | "return" expr? ";"
        | expr ";";
    #[label = "an expression"]
    #[left("+")] #[left("*", "/")] #[postfix("(")]
    expr =
        | expr ("+" | "*" | "/") expr | expr "(" expr ** "," ")"
        | "(" expr ")" | "[" expr ** "," "]" | NAME | NUMBER | STRING;
"##;

pub(crate) struct Driver {
    pub(crate) grammar: Grammar,
    pub(crate) is_rewritten: bool,
    automaton: Automaton,
    vocabulary: Vocabulary,
    checked: Compiled,
    grown: StepTable,
    growing: Compiled,
    plan: Plan,
}

impl Driver {
    pub(crate) fn new(grammar: &str) -> Self {
        let (grammar, _) = ll1_codegen::cli::read(grammar).expect("the grammar reads");
        Self::of(grammar).expect("the grammar gives a parser")
    }

    pub(crate) fn of(grammar: Grammar) -> Option<Self> {
        let checked = prove(&grammar, Purpose::Recognise).ok()?;
        let grown = prove(&grammar, Purpose::Tree).ok()?;
        let compiled = compile(&grown);
        let automaton = Automaton::new(&grammar).ok()?;
        Some(Self {
            is_rewritten: !checked.rewrites.is_empty(),
            vocabulary: vocabulary::vocabulary(&grammar, &checked, Some(&automaton)),
            automaton,
            plan: vocabulary::plan(&grammar, &checked, &grown, &compiled),
            checked: compile(&checked),
            grown: StepTable::new(&compiled, &grown.table, &[]),
            growing: compiled,
            grammar,
        })
    }

    fn reader<'a>(&'a self, input: &'a str) -> Reader<'a> {
        let syntax = Syntax { program: self.checked.program(), vocabulary: &self.vocabulary };
        let scanner = TableScanner::of_text(&self.automaton.tables(), input);
        Reader::new(syntax, input.as_bytes(), scanner)
    }

    /// What a parser says of `input`, which must be invalid.
    pub(crate) fn error(&self, input: &str) -> Error {
        self.reader(input).first_error(self.checked.entries[0])
    }

    pub(crate) fn repair(&self, input: &str) -> Repaired {
        repair(self.reader(input), &self.plan.shortest, self.checked.entries[0], MAX_DEPTH)
    }

    /// The tokens of `input`, with what recovery drops as `-token` and what it adds as `+token`.
    pub(crate) fn edits(&self, input: &str) -> String {
        let pieces = self.repair(input).pieces.into_iter().filter_map(|(fate, lexeme)| {
            let text = &input[lexeme.start..lexeme.end];
            let name = || &self.grammar.tokens[Id::new(lexeme.token.0.into())].name;
            match fate {
                Fate::Taken => Some(text.to_owned()),
                Fate::Dropped => Some(format!("-{text}")),
                Fate::Missing => Some(format!("+{}", name())),
                Fate::Skip => None,
            }
        });
        pieces.collect::<Vec<_>>().join(" ")
    }

    pub(crate) fn tree<'a>(&'a self, input: &'a str) -> Tree<'a> {
        let root = Root {
            rule: self.grammar.entries[0].index() as u16,
            checked: self.checked.entries[0],
            grown: self.grown.entries[0],
            max_depth: MAX_DEPTH,
        };
        let program = self.growing.program();
        grow::recovered(input, self.reader(input), &self.grown.steps(), &program, &self.plan, root)
    }
}
