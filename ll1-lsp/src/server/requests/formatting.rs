//! Formats a file, with one edit that leaves the lines before and after the changes alone.

use lsp_types::{DocumentFormattingParams, TextEdit};

use crate::server::{Answer, Server};

/// A file with a syntax error gets no edit and no complaint, since it may be formatted on every save.
pub(in crate::server) fn answer(
    server: &mut Server,
    params: DocumentFormattingParams,
) -> Answer<Option<Vec<TextEdit>>> {
    let document = server.document(&params.text_document)?;
    let (old, Ok(new)) = (&document.text, crate::format(&document.text)) else { return Ok(None) };
    if *old == new {
        return Ok(Some(Vec::new()));
    }
    let start = shared(old.split_inclusive('\n'), new.split_inclusive('\n'));
    let [old_rest, new_rest] = [old, &new].map(|text| text[start..].split_inclusive('\n').rev());
    let end = shared(old_rest, new_rest);
    Ok(Some(vec![document.edit(&(start..old.len() - end), &new[start..new.len() - end])]))
}

/// The bytes of the lines with which both start.
fn shared<'a>(old: impl Iterator<Item = &'a str>, new: impl Iterator<Item = &'a str>) -> usize {
    old.zip(new).take_while(|(old, new)| old == new).map(|(line, _)| line.len()).sum()
}
