//! Reads a grammar file and those that it names, by `tokenVocab` and by `import`.

use ll1_core::diagnostic::FileId;
use ll1_core::{Diagnostic, Span};

use super::ast::{self, File, Kind, Statement, Word};
use super::syntax::{self, tree};
use crate::draft::Comment;
use crate::{Loader, Outcome, codes};

/// How many files one grammar may have.
const MAX_FILES: usize = 100;

/// A file that has been read.
pub(super) struct Part {
    pub(super) file: File,
    /// Whether only its tokens are wanted.
    pub(super) is_vocabulary: bool,
    /// Whether its lexer rules ignore case, unless they say otherwise.
    pub(super) ignore_case: bool,
}

/// The files, each before those that it names. `texts` has the first, and gains the others.
pub(super) fn read(
    texts: &mut Vec<String>,
    load: Loader<'_>,
) -> Outcome<(Vec<Part>, Vec<Comment>)> {
    let mut reader =
        Reader { texts, load, names: Vec::new(), parts: Vec::new(), comments: Vec::new() };
    reader.part(false, false)?;
    Ok((reader.parts, reader.comments))
}

struct Reader<'a, 'l> {
    texts: &'a mut Vec<String>,
    load: Loader<'l>,
    /// The grammars that have been asked for.
    names: Vec<String>,
    parts: Vec<Part>,
    comments: Vec<Comment>,
}

impl Reader<'_, '_> {
    /// Reads the last text, and then the files that it names.
    fn part(&mut self, is_vocabulary: bool, ignore_case: bool) -> Outcome<()> {
        let id = FileId((self.texts.len() - 1) as u16);
        let file = self.parse(id)?;
        self.names.push(file.name.text.clone());
        let ignore_case = ast::setting(file.settings(), "caseInsensitive")
            .map_or(ignore_case, |value| value.text == "true");
        let imports: Vec<Word> = (file.statements.iter())
            .flat_map(|it| if let Statement::Import(names) = it { &names[..] } else { &[] })
            .cloned()
            .collect();
        // The options of an imported grammar do not count, and a lexer has its own tokens.
        let vocabulary = match ast::setting(file.settings(), "tokenVocab") {
            _ if id != FileId::default() || file.kind != Kind::Parser => None,
            Some(name) => {
                Some(Word { text: name.text.trim_matches('\'').to_owned(), span: name.span })
            }
            None => {
                let stem = file.name.text.strip_suffix("Parser").unwrap_or(&file.name.text);
                Some(Word { text: format!("{stem}Lexer"), span: file.name.span })
            }
        };
        self.parts.push(Part { file, is_vocabulary, ignore_case });
        for name in imports {
            self.named(&name, is_vocabulary, ignore_case)?;
        }
        vocabulary.map_or(Ok(()), |name| self.named(&name, true, false))
    }

    fn named(&mut self, name: &Word, is_vocabulary: bool, ignore_case: bool) -> Outcome<()> {
        if self.names.contains(&name.text) {
            return Ok(());
        }
        if self.texts.len() == MAX_FILES {
            let message = format!("the grammar has more than {MAX_FILES} files");
            return Err(vec![Diagnostic::new(codes::LIMIT, name.span, message)]);
        }
        self.names.push(name.text.clone());
        let file = format!("{}.g4", name.text);
        let text = (self.load)(&file).map_err(|why| {
            let error =
                Diagnostic::new(codes::MISSING_FILE, name.span, format!("cannot read {file}"));
            vec![
                error
                    .here(why)
                    .help("put it in or under this file's folder, or name it with `--with FILE`"),
            ]
        })?;
        self.texts.push(text);
        self.part(is_vocabulary, ignore_case)
    }

    fn parse(&mut self, id: FileId) -> Outcome<File> {
        let text = &self.texts[usize::from(id.0)];
        let file = syntax::parse_file(text, id).map_err(|error| {
            let message = error.to_string();
            let message = message.split_once(": ").map_or(&*message, |(_place, rest)| rest);
            vec![Diagnostic::new(codes::SYNTAX, Span::new(id, error.span()), message)]
        })?;
        for leaf in syntax::tree_file(text).leaves() {
            let text = match leaf.kind() {
                tree::Kind::LineComment => leaf.text().trim_start_matches('/'),
                tree::Kind::BlockComment => leaf.text()[2..leaf.text().len() - 2].trim_matches('*'),
                _ => continue,
            };
            // These are settings of a formatter for ANTLR's notation.
            if !text.trim_start().starts_with("$antlr-format") {
                self.comments
                    .push(Comment { text: text.to_owned(), span: Span::new(id, leaf.span()) });
            }
        }
        Ok(file)
    }
}
