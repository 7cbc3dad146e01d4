//! What the actions of every grammar do: each writes down its rule, its span and its values.

use std::fmt::{self, Debug};
use std::ops::Range;

/// The value of a rule. It cannot be cloned, so a parser has to move it exactly once.
pub(crate) struct Value(String);

impl Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// Writes its text as it is.
impl From<String> for Value {
    fn from(text: String) -> Self {
        Self(text)
    }
}

pub(crate) struct Log {
    /// The actions that have run, in order.
    pub(crate) actions: Vec<String>,
    /// The span of each of those, if it binds that.
    pub(crate) spans: Vec<Option<Range<usize>>>,
    /// A fallible action fails once this many have run.
    limit: usize,
}

impl Log {
    pub(crate) fn new(limit: usize) -> Self {
        Self { actions: Vec::new(), spans: Vec::new(), limit }
    }

    /// The value is the action's number, so that a value says which run of which action it is from.
    pub(crate) fn act(
        &mut self,
        rule: &str,
        span: Option<Range<usize>>,
        values: &[&dyn Debug],
    ) -> Value {
        let value = Value(format!("#{}", self.actions.len()));
        self.actions.push(format!("{value:?} = {rule} {span:?} {values:?}"));
        self.spans.push(span);
        value
    }

    pub(crate) fn attempt(
        &mut self,
        rule: &str,
        span: Option<Range<usize>>,
        values: &[&dyn Debug],
    ) -> Result<Value, String> {
        let value = self.act(rule, span, values);
        if self.actions.len() > self.limit { Err(format!("{value:?} failed")) } else { Ok(value) }
    }
}
