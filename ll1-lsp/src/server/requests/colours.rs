//! Semantic tokens. They cover all that is not Rust, so an editor needs no other highlighting.

use std::collections::HashSet;

use lsp_types::{
    SemanticToken, SemanticTokenType, SemanticTokens, SemanticTokensLegend, SemanticTokensParams,
    SemanticTokensResult,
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
    let (mut data, mut last) = (Vec::new(), 0);
    for (range, colour) in &document.index().colours {
        let text = &document.text[range.clone()];
        let is_token = *colour == Colour::Rule && tokens.contains(text.trim_start_matches("r#"));
        let colour = if is_token { Colour::Token } else { *colour };
        let token_type = TYPES.iter().position(|it| it.0 == colour).unwrap_or_default() as u32;
        // A token may not span lines.
        let mut start = range.start;
        for line in text.split(['\r', '\n']) {
            if !line.is_empty() {
                // Each is placed from the one before, so a very long line is not counted again and again.
                let between = &document.text[last..start];
                let breaks =
                    between.matches(['\r', '\n']).count() - between.matches("\r\n").count();
                data.push(SemanticToken {
                    delta_line: breaks as u32,
                    delta_start: units(between.rsplit(['\r', '\n']).next().unwrap_or_default()),
                    length: units(line),
                    token_type,
                    token_modifiers_bitset: 0,
                });
                last = start;
            }
            start += line.len() + 1;
        }
    }
    Ok(Some(SemanticTokens { result_id: None, data }.into()))
}
