//! From lines to definitions: which line starts a rule, which goes on with one, which is neither.

use std::cell::OnceCell;

use super::heads::{self, Head, is_arrow};
use super::lex::{Dialect, Kind, Lexeme, Line, span_of};
use super::log::Log;
use super::prose::{self, Place, Vocabulary};
use super::{arrows, codes};
use crate::diagnostic::{Diagnostic, Span};

/// A name, an arrow and what follows. A rule may have several.
pub(super) struct Definition {
    pub(super) name: Lexeme,
    pub(super) arrow: Lexeme,
    pub(super) body: Vec<Lexeme>,
    pub(super) comments: Vec<Span>,
    /// The lines that were joined to an alternative with nothing to say that they belong to it.
    pub(super) joined: Vec<Span>,
    /// Whether a `;` or the like ended it, and has been removed.
    pub(super) ended: bool,
}

#[derive(Default)]
pub(super) struct Layout {
    pub(super) definitions: Vec<Definition>,
    /// The name after `%start` or `Start symbol:`.
    pub(super) start: Option<Lexeme>,
    /// Whether it is the layout of the C standard.
    pub(super) stacked: bool,
}

/// In EBNF a line end means nothing, so there a rule may go on in a line that is not indented.
pub(super) fn read(lines: Vec<Line>, dialect: &Dialect, log: &mut Log) -> Layout {
    let lines = join_lone_names(lines);
    let (usual, heads) = arrows::find(&lines, log);
    if heads.iter().all(Option::is_none) || prose::lacks_arrows(&lines, &heads) {
        log.report(no_rules(&lines));
        return Layout::default();
    }
    let vocabulary = OnceCell::new();
    let vocabulary = || vocabulary.get_or_init(|| Vocabulary::new(&lines, &heads));
    let mut layout = Layout { stacked: dialect.stacked, ..Layout::default() };
    let mut skipped: Option<Span> = None;
    // Where the next line stands if no blank line comes first, and the indent of the open rule.
    let (mut place, mut indent) = (Place::BeforeRules, 0);
    for (line, head) in lines.iter().zip(&heads) {
        let lexemes = &line.lexemes[..];
        let is_deeper = line.indent > indent;
        place = match place {
            _ if layout.definitions.is_empty()
                && (line.after_blank || place != Place::UnderLabel) =>
            {
                Place::BeforeRules
            }
            Place::Adjacent | Place::UnderLabel if !line.after_blank => place,
            _ if is_deeper => Place::Indented,
            _ => Place::Apart,
        };
        let follows = place == Place::Adjacent;
        let is_more = line.starts_with_bar() && (follows || !prose::is_table_row(lexemes));
        let arrow = lexemes.iter().position(|it| usual.is(it));
        match (head, arrow, layout.definitions.last_mut()) {
            (Some(Head { name, arrow }), _, _) => {
                layout.define(name.clone(), &lexemes[*arrow..]);
                indent = line.indent;
            }
            (_, Some(0), Some(open)) => {
                let name = open.name.clone();
                layout.define(name, lexemes);
            }
            (_, _, Some(open)) if is_more || is_lone_ender(lexemes) => {
                // The text between may have been the head of another rule.
                if let Some(span) = skipped.filter(|_| is_more && !line.after_blank) {
                    log.report(
                        not_understood(span)
                            .also(lexemes[0].span, "this would go on with the rule before it"),
                    );
                }
                open.body.extend_from_slice(lexemes);
            }
            (_, Some(at), _)
                if lexemes[at].kind == Kind::Arrow && !prose::is_table_row(lexemes) =>
            {
                log.report(bad_head(&lexemes[..at.max(1)]));
                continue;
            }
            (_, _, Some(open))
                if follows && open.body.last().is_none_or(|it| it.kind == Kind::Bar) =>
            {
                open.joined.extend((!is_deeper).then(|| line.span()));
                open.body.extend_from_slice(lexemes);
            }
            (_, _, Some(open))
                if follows
                    && (is_deeper
                        || completes(open, lexemes)
                        || dialect.ebnf && is_wrapped(open, lexemes, vocabulary())) =>
            {
                open.joined.push(line.span());
                open.body.extend_from_slice(lexemes);
            }
            _ => {
                if let Some(name) = declared_start(lexemes, vocabulary()) {
                    layout.start = Some(name);
                } else if vocabulary().may_be_grammar(lexemes, place) {
                    log.report(not_understood(line.span()));
                } else {
                    skipped = Some(skipped.map_or(line.span(), |earlier| earlier.to(line.span())));
                    log.skipped_lines += 1;
                }
                let introduces = lexemes.len() == 1 || lexemes[lexemes.len() - 1].is(":");
                if introduces && prose::is_label(&lexemes[0]) {
                    place = Place::UnderLabel;
                } else if place != Place::UnderLabel {
                    place = Place::Apart;
                }
                continue;
            }
        }
        place = Place::Adjacent;
        report_skipped(skipped.take(), log);
        if let Some(open) = layout.definitions.last_mut() {
            open.comments.extend(&line.comments);
        }
    }
    report_skipped(skipped, log);
    layout.definitions = layout.definitions.into_iter().flat_map(separate).collect();
    layout
}

impl Layout {
    /// `rest` starts with the arrow.
    fn define(&mut self, name: Lexeme, rest: &[Lexeme]) {
        self.definitions.push(Definition::new(name, rest[0].clone(), rest[1..].to_vec()));
    }
}

impl Definition {
    fn new(name: Lexeme, arrow: Lexeme, body: Vec<Lexeme>) -> Self {
        Self { name, arrow, body, comments: Vec::new(), joined: Vec::new(), ended: false }
    }
}

/// Yacc grammars put a rule's name on one line and its colon on the next.
fn join_lone_names(lines: Vec<Line>) -> Vec<Line> {
    let mut joined: Vec<Line> = Vec::with_capacity(lines.len());
    for mut line in lines {
        match joined.last_mut() {
            Some(last) if is_arrow(&line.lexemes[0]) && heads::name(&last.lexemes).is_some() => {
                last.lexemes.append(&mut line.lexemes);
                last.comments.append(&mut line.comments);
            }
            _ => joined.push(line),
        }
    }
    joined
}

/// The name in `%start S`, or in a line such as `Start symbol: S` if it is that of a rule.
fn declared_start(line: &[Lexeme], vocabulary: &Vocabulary) -> Option<Lexeme> {
    if let [sign, word, name @ ..] = line
        && sign.is("%")
        && word.is("start")
    {
        return heads::name(name);
    }
    let at = line.iter().position(|it| it.kind == Kind::WeakArrow)?;
    let label = heads::spelling(&line[..at]).to_lowercase();
    let name = heads::name(&line[at + 1..]).filter(|it| vocabulary.rules.contains(&it.text));
    name.filter(|_| ["start", "start symbol", "axiom"].contains(&&*label))
}

fn is_lone_ender(line: &[Lexeme]) -> bool {
    matches!(line, [only] if only.is(";") || only.is("."))
}

/// Whether the line brings the `;` that the definition still lacks.
fn completes(open: &Definition, line: &[Lexeme]) -> bool {
    let ends = |lexemes: &[Lexeme]| lexemes.last().is_some_and(|last| last.is(";"));
    ends(line) && !ends(&open.body) && !line.iter().any(|it| it.is(&open.arrow.text))
}

/// Whether a line can only be the rest of a rule in EBNF.
fn is_wrapped(open: &Definition, line: &[Lexeme], vocabulary: &Vocabulary) -> bool {
    let is_ended = open.body.last().is_some_and(|last| last.is_one_of(";."));
    let may_be_head = line.iter().any(is_arrow)
        || heads::symbols(line)
            .get(1)
            .is_some_and(|it| prose::is_arrow_like(it) && !it.is_one_of("-?"));
    !is_ended && !may_be_head && vocabulary.may_be_grammar(line, Place::Adjacent)
}

/// Divides `S -> a A; A -> b` into its definitions.
fn separate(mut whole: Definition) -> Vec<Definition> {
    let mut parts = Vec::new();
    let mut end = whole.body.len();
    for at in (0..whole.body.len()).rev() {
        let lexeme = &whole.body[at];
        if lexeme.is(&whole.arrow.text) {
            end = at;
        } else if [";", ",", "."].iter().any(|separator| lexeme.is(separator))
            && end < whole.body.len()
            && (!lexeme.is(".") || !whole.body[at + 1].glued)
        {
            if let Some(name) = heads::name(&whole.body[at + 1..end]) {
                let body = whole.body.split_off(end + 1);
                let part = Definition::new(name, whole.body[end].clone(), body);
                parts.push(Definition { ended: !parts.is_empty(), ..part });
                whole.body.truncate(at);
            }
            end = whole.body.len();
        }
    }
    whole.ended = !parts.is_empty();
    parts.push(whole);
    parts.reverse();
    parts
}

fn bad_head(lexemes: &[Lexeme]) -> Diagnostic {
    Diagnostic::new(codes::BAD_HEAD, span_of(lexemes), "a rule needs exactly one name before its arrow")
        .here("this is not one name")
        .note("in a context-free grammar, the left side of a rule is a single nonterminal")
        .help("put a name with spaces in angle brackets, as in `<if statement>`, and start a remark with `#`")
}

/// Says what most likely stands where the arrows should.
fn no_rules(lines: &[Line]) -> Diagnostic {
    for Line { lexemes, .. } in lines {
        if let Some(at) = lexemes.iter().position(|it| it.kind == Kind::Arrow) {
            return bad_head(&lexemes[..at.max(1)]);
        }
    }
    let sign = |line: &Line| {
        let symbols = heads::symbols(&line.lexemes[heads::label_length(&line.lexemes)..]);
        symbols.get(1).filter(|it| symbols[0].is_operand() && prose::is_arrow_like(it)).cloned()
    };
    let error = |span| Diagnostic::new(codes::NO_RULES, span, "the grammar has no rules");
    let signs = Vec::from_iter(lines.iter().filter_map(sign));
    match (signs.first(), lines.first()) {
        (Some(sign), _) if signs.len() * 2 > lines.len() => error(sign.span)
            .here(format!("`{}` is no arrow that ll1 knows", sign.text))
            .help("write `->` after the name of each rule, as in `S -> a S b | ε`"),
        (_, Some(first)) => error(first.lexemes[0].span)
            .here("there is no arrow after this")
            .help("write `->` after the name of each rule, as in `S -> a S b | ε`"),
        (_, None) => error(Span::default())
            .help("a rule is a name, an arrow and alternatives, as in `S -> a S b | ε`"),
    }
}

fn not_understood(span: Span) -> Diagnostic {
    Diagnostic::new(codes::NOT_UNDERSTOOD, span, "this line may be part of a rule, and was not understood")
        .here("it does not start with one name and an arrow, or with `|`")
        .help("write `->` after the name of a rule, start another alternative with `|`, indent a line that goes on with the one above, and start a remark with `#`")
}

fn report_skipped(lines: Option<Span>, log: &mut Log) {
    let Some(span) = lines else { return };
    log.report(
        Diagnostic::new(codes::SKIPPED_LINE, span, "this text is no rule, and was skipped")
            .help("a rule looks like `A -> b C | d`, a line that goes on with one starts with `|`, and a remark starts with `#`"),
    );
}
