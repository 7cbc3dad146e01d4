//! How large a grammar may be. Each bound is far above what real grammars need, and is there so
//! that no input can exhaust the stack or the memory of a later stage.

/// The bytes of a grammar file.
pub(crate) const MAX_FILE_BYTES: usize = 2 << 20;

/// The files of one grammar.
pub(crate) const MAX_FILES: usize = 1_000;

/// Once the files of a grammar have this many bytes, no more are included.
pub(crate) const MAX_INCLUDED_BYTES: usize = 8 << 20;

/// How deep brackets nest anywhere, and how deep items nest in a rule.
pub(crate) const MAX_NESTING: usize = 64;

/// The Rust tokens of a type, a path or a pattern. syn may recurse on each, and in a macro has
/// only rustc's stack, which twice as many would overflow.
pub(crate) const MAX_FRAGMENT_TOKENS: usize = 128;

/// The Rust tokens of a `use` item, and of a type once its parameters are filled in.
pub(crate) const MAX_LONG_FRAGMENT_TOKENS: usize = 2048;

/// The tokens and skips of a grammar.
pub(crate) const MAX_TOKENS: usize = 10_000;

/// The tokens with `#[soft_keywords]`. Each takes an automaton of its own.
pub(crate) const MAX_SOFT_NAMES: usize = 32;

/// The items of all rules, once parameters are filled in.
pub(crate) const MAX_ITEMS: usize = 200_000;

/// How much of the text of a rule with parameters counts as an item, for each of its uses.
pub(crate) const BYTES_PER_ITEM: usize = 64;

/// The different uses of rules with parameters.
pub(crate) const MAX_INSTANCES: usize = 2_000;

/// The bytes of the name of one such use, such as `list<pair<key, value>>`.
pub(crate) const MAX_INSTANCE_NAME: usize = 1_000;

/// The errors of one run, and its warnings.
pub(crate) const MAX_DIAGNOSTICS: usize = 100;
