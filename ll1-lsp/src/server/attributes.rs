//! The attributes of the grammar language, for completion and hover.

pub(super) struct Attribute {
    pub(super) name: &'static str,
    /// How it is written.
    pub(super) example: &'static str,
    pub(super) meaning: &'static str,
    pub(super) arguments: Arguments,
}

/// What may be completed between its parentheses.
#[derive(Clone, Copy)]
pub(super) enum Arguments {
    None,
    Tokens,
    Mode,
    Words(&'static [&'static str]),
}

/// The attributes that stand before a rule, a token or a part of a rule, or else the options.
pub(super) fn all(options: bool) -> impl Iterator<Item = Attribute> {
    let table = if options { OPTIONS } else { PROPERTIES };
    table.iter().map(|&(example, arguments, meaning)| {
        let mut words = example.split(['#', '!', '[', ']', '(', ' ']);
        let name = words.find(|word| !word.is_empty()).unwrap_or_default();
        Attribute { name, example, meaning, arguments }
    })
}

pub(super) fn named(name: &str, is_option: bool) -> Option<Attribute> {
    all(is_option).find(|it| it.name == name)
}

type Table = &'static [(&'static str, Arguments, &'static str)];

#[rustfmt::skip]
const PROPERTIES: Table = &[
    (r#"#[left("+", "-")]"#, Arguments::Tokens, "One level of infix operators that group to the left. Levels go loosest first."),
    (r#"#[right("^")]"#, Arguments::Tokens, "One level of infix operators that group to the right. Levels go loosest first."),
    (r#"#[nonassoc("==")]"#, Arguments::Tokens, "One level of infix operators that cannot be chained. Levels go loosest first."),
    (r#"#[prefix("-")]"#, Arguments::Tokens, "One level of operators before their operand. Levels go loosest first."),
    (r#"#[postfix("!")]"#, Arguments::Tokens, "One level of operators after their operand. Levels go loosest first."),
    (r#"#[greedy("else")]"#, Arguments::Tokens, "If one of these tokens could either continue the rule or follow it, it continues the rule."),
    ("#[lookahead(2)]", Arguments::None, "The rule's choices may look at this many tokens, or with no number as far as they need."),
    ("#[lazy]", Arguments::None, "Of several readings, the one in which this option or repetition matches less wins."),
    ("#[prefix_entry]", Arguments::None, "Adds a `prefix_` function, which stops where the rule cannot go on."),
    ("#[allow(lost_sentences)]", Arguments::Words(&["lost_sentences"]), "No warning is given if `greedy` or `contextual` makes the parser refuse a sentence."),
    (r#"#[label = "a number"]"#, Arguments::None, "What the parser's messages call this rule or token."),
    ("#[ignore_case]", Arguments::None, "The token matches in either case."),
    ("#[contextual]", Arguments::None, "The token is looked for only where the grammar can take it next."),
    ("#[soft_keywords]", Arguments::None, "In a rule, this token also matches each literal that its pattern matches."),
    ("#[reserved]", Arguments::None, "This literal is never taken for a name."),
    ("#[as(NAME)]", Arguments::Tokens, "The parser sees this token as another."),
    ("#[push(name)]", Arguments::Mode, "The token enters a mode."),
    ("#[pop]", Arguments::None, "The token returns to the mode before."),
    ("#[mode(name)]", Arguments::Mode, "The token replaces the current mode."),
];

#[rustfmt::skip]
const OPTIONS: Table = &[
    ("#![backend(table)]", Arguments::Words(&["descent", "table"]), "Recursive descent, or a table and an explicit stack."),
    ("#![lexer(logos)]", Arguments::Words(&["builtin", "logos"]), "ll1's own scanner, or an enum that derives `Logos`."),
    ("#![input(bytes)]", Arguments::Words(&["str", "bytes"]), "Whether the input and a token's text are `&str` or `&[u8]`."),
    ("#![tree]", Arguments::None, "Adds `tree_` functions, which give a lossless tree of any input, and typed views."),
    ("#![error(MyError)]", Arguments::None, "The type of the errors of `{? }` actions."),
    ("#![ignore_case]", Arguments::None, "Every literal matches in either case."),
    ("#![lookahead]", Arguments::None, "The choices of every rule may read as far ahead as they need."),
    ("#![strict]", Arguments::None, "The grammar must be LL(1) as written."),
    ("#![forbid(unsafe_code)]", Arguments::Words(&["unsafe_code"]), "Leaves out the scanner's SIMD code, which is the only `unsafe`."),
    ("#![max_stack(4_000_000)]", Arguments::None, "The bytes of stack that recursive descent may use."),
    ("#![max_depth(100_000)]", Arguments::None, "How deep the table back end and trees may nest."),
];
