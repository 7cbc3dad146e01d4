//! Semantic tokens. They cover all that is not Rust, so an editor needs no other highlighting.

use std::collections::HashSet;

use lsp_types::{
    Position, SemanticToken, SemanticTokenType, SemanticTokens, SemanticTokensLegend,
    SemanticTokensParams, SemanticTokensResult,
};

use super::declarations;
use crate::server::index::{Colour, Role};
use crate::server::workspace::units;
use crate::server::{Answer, Server};

/// The protocol's standard types, which every theme has colours for.
const TYPES: [(Colour, SemanticTokenType); 13] = [
    (Colour::Keyword, SemanticTokenType::KEYWORD),
    (Colour::Rule, SemanticTokenType::FUNCTION),
    (Colour::Token, SemanticTokenType::ENUM_MEMBER),
    (Colour::Parameter, SemanticTokenType::TYPE_PARAMETER),
    (Colour::Binding, SemanticTokenType::VARIABLE),
    (Colour::Mode, SemanticTokenType::NAMESPACE),
    (Colour::Attribute, SemanticTokenType::DECORATOR),
    (Colour::Type, SemanticTokenType::TYPE),
    (Colour::String, SemanticTokenType::STRING),
    (Colour::Regex, SemanticTokenType::REGEXP),
    (Colour::Number, SemanticTokenType::NUMBER),
    (Colour::Operator, SemanticTokenType::OPERATOR),
    (Colour::Comment, SemanticTokenType::COMMENT),
];

pub(in crate::server) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend { token_types: TYPES.map(|it| it.1).into(), token_modifiers: Vec::new() }
}

pub(in crate::server) fn answer(
    server: &mut Server,
    params: SemanticTokensParams,
) -> Answer<Option<SemanticTokensResult>> {
    let document = server.document(&params.text_document)?;
    let family = server.workspace.family(&document);
    let tokens = declarations(&family).filter(|(_, it)| it.role == Role::Token);
    let tokens = HashSet::<&str>::from_iter(tokens.map(|(_, it)| &*it.name));
    let (mut data, mut last) = (Vec::new(), Position::default());
    for (range, colour) in &document.index().colours {
        let text = &document.text[range.clone()];
        let is_token = *colour == Colour::Rule && tokens.contains(text.trim_start_matches("r#"));
        let colour = if is_token { Colour::Token } else { *colour };
        let token_type = TYPES.iter().position(|it| it.0 == colour).unwrap_or_default() as u32;
        // A token may not span lines.
        let mut start = range.start;
        for line in text.split(['\r', '\n']) {
            let at = document.position(start);
            start += line.len() + 1;
            if !line.is_empty() {
                let delta_line = at.line - last.line;
                let delta_start = at.character - if delta_line == 0 { last.character } else { 0 };
                let (length, token_modifiers_bitset) = (units(line), 0);
                data.push(SemanticToken {
                    delta_line,
                    delta_start,
                    length,
                    token_type,
                    token_modifiers_bitset,
                });
                last = at;
            }
        }
    }
    Ok(Some(SemanticTokens { result_id: None, data }.into()))
}
