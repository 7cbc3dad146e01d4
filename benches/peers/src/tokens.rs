//! The tokens of logos, as lalrpop takes them.

use logos::Logos;

/// The tokens of `input`, each between its two offsets.
#[inline]
pub(crate) fn tokens<'a, T>(input: &'a [u8]) -> impl Iterator<Item = Result<(usize, T, usize), ()>>
where
    T: Logos<'a, Source = [u8], Error = (), Extras = ()>,
{
    T::lexer(input).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}
