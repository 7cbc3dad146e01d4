//! Writes the `Scanner` type around the code that finds one token.

use ll1_core::grammar::{ModeChange, ModeId};
use ll1_core::ids::{Id, IdVec};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Tokens;
use crate::emit::code::{always_inline, unless_large};

/// The parts of the type that differ between the built-in scanner and logos.
#[derive(Default)]
pub(super) struct Skeleton {
    /// Fields, and their first values, each with a comma after it.
    pub(super) fields: TokenStream,
    pub(super) values: TokenStream,
    /// What to do between two tokens. It may advance `pos`, and with it `first`, the byte there.
    pub(super) before_move: TokenStream,
    /// `peek`, and all others that the engine needs.
    pub(super) methods: TokenStream,
    has_tables: bool,
}

impl Skeleton {
    /// Adds the `peek` that passes skips, given the expression that finds one lexeme in each mode.
    pub(super) fn peek_past_skips(
        &mut self,
        tokens: Tokens<'_>,
        lexemes: &IdVec<ModeId, TokenStream>,
    ) {
        let mut lexeme = lexemes[ModeId::MAIN].clone();
        if tokens.has_modes() {
            let numbers = lexemes.ids().skip(1).map(|mode| Literal::usize_unsuffixed(mode.index()));
            let others = lexemes.values().skip(1);
            lexeme = quote!(match self.modes.current { #(#numbers => #others,)* _ => #lexeme });
            self.add_modes(tokens);
        }
        let skips = tokens.skips();
        let last_resort = skips.iter().any(|id| tokens.grammar.tokens[id].contextual).then(|| {
            self.add_tables();
            let mode = if tokens.has_modes() { quote!(self.modes.current) } else { quote!(0) };
            quote! {
                if self.cursor.kept == Token::INVALID {
                    let contextual_skip = self.by_tables(self.cursor.start, #mode, takes);
                    self.cursor.keep(contextual_skip);
                }
            }
        });
        let next_token = next_token(tokens, &quote!(self.cursor.kept = #lexeme; #last_resort));
        let inline = always_inline();
        let has_contextual = !tokens.contextual().is_empty();
        let as_searched = (tokens.searches && has_contextual).then(|| {
            quote! {
                let known = self.route.known_token();
                let takes = |token| known.map_or_else(|| takes(token), |known| token == known);
            }
        });
        let as_seen = (tokens.has_aliases() && has_contextual)
            .then(|| quote!(let takes = |token| takes(SCANNER.seen(token));));
        self.methods.extend(quote! {
            /// The next token. `takes` says which contextual tokens the parser can take.
            #inline
            fn peek(&mut self, takes: impl Fn(Token) -> bool) -> Token {
                #as_searched
                #as_seen
                self.next_token(&takes)
            }

            #[inline]
            fn next_token(&mut self, takes: &impl Fn(Token) -> bool) -> Token {
                #next_token
            }
        });
    }

    /// Adds `by_tables`, which finds one lexeme by the table scanner.
    pub(super) fn add_tables(&mut self) {
        if std::mem::replace(&mut self.has_tables, true) {
            return;
        }
        self.fields.extend(quote!(tables: scan::TableScanner<'input>,));
        self.values.extend(quote!(tables: table_scanner(input),));
        self.methods.extend(quote! {
            #[cold]
            fn by_tables(&mut self, start: usize, mode: u16, takes: &impl Fn(Token) -> bool) -> (Token, usize) {
                let lexeme = self.tables.lexeme_at(start, mode, takes);
                (lexeme.token, lexeme.end)
            }
        });
    }

    pub(super) fn add_modes(&mut self, tokens: Tokens<'_>) {
        let number = |mode: ModeId| Literal::usize_unsuffixed(mode.index());
        let change = |change: &ModeChange| match *change {
            ModeChange::Push(mode) => {
                let mode = number(mode);
                quote!(self.modes.push(#mode))
            }
            ModeChange::Pop => quote!(self.modes.pop()),
            ModeChange::Switch(mode) => {
                let mode = number(mode);
                quote!({ self.modes.pop(); self.modes.push(#mode) })
            }
        };
        let changes = tokens.grammar.tokens.iter().filter_map(|(id, token)| {
            let name = tokens.names.token(id);
            match &Vec::from_iter(token.changes.iter().map(change))[..] {
                [] => None,
                [only] => Some(quote!(#name => #only)),
                several => Some(quote!(#name => { #(#several;)* })),
            }
        });
        self.before_move.extend(quote!(self.change_mode();));
        self.fields.extend(quote!(modes: cursor::Modes,));
        self.values.extend(quote!(modes: cursor::Modes::default(),));
        self.methods.extend(quote! {
            #[inline]
            fn change_mode(&mut self) {
                match self.cursor.kept { #(#changes,)* _ => {} }
            }
        });
    }

    fn add_route(&mut self) {
        self.fields.extend(quote!(route: route::Route,));
        self.values.extend(quote!(route: route::Route::default(),));
        self.methods.extend(quote! {
            /// The tokens of the whole input, up to the end or to text that is no token.
            fn all_tokens(&self) -> Vec<Token> {
                let (mut scanner, mut tokens) = (Scanner::new(self.cursor.input), Vec::new());
                loop {
                    let token = scanner.peek(|_| true);
                    tokens.push(token);
                    if token == Token::END || token == Token::INVALID {
                        return tokens;
                    }
                    scanner.take();
                }
            }
        });
    }

    fn add_conditions(&mut self, tokens: Tokens<'_>) {
        let scanned = tokens.pattern(tokens.grammar.told_kinds().into_iter().map(|kinds| kinds[0]));
        let input = tokens.input_type();
        self.fields.extend(quote!(told: told::Told,));
        self.values.extend(quote!(told: told::Told::default(),));
        self.methods.extend(quote! {
            /// What the next token is, which was scanned as `token`. `conditions` are asked only once.
            #[inline]
            fn tell(&mut self, token: Token, conditions: impl FnOnce(Token, &'input #input) -> Token) -> Token {
                let Self { cursor, told, .. } = self;
                match token {
                    #scanned => told.decide(cursor.start, token, || conditions(token, &cursor.input[cursor.start..cursor.ahead])),
                    _ => token,
                }
            }

            /// A reader of the input that has the answers so far, and those for `count` more tokens.
            #[cold]
            fn into_reader(self, count: usize, mut conditions: impl FnMut(Token, &'input #input) -> Token) -> replay::Reader<'input> {
                let (input, from, mut told) = (self.cursor.input, self.cursor.start, self.told);
                let mut tables = table_scanner(input);
                let all = iter::repeat_with(|| tables.next_token(|_| true)).take_while(|it| it.token != Token::END);
                for Lexeme { token, start, end } in all.skip_while(|it| it.start < from).take(count) {
                    if let #scanned = token {
                        told.decide(start, token, || conditions(token, &input[start..end]));
                    }
                }
                let mut reader = reader(input);
                reader.scanner.told = told;
                reader
            }
        });
    }

    pub(super) fn code(mut self, tokens: Tokens<'_>) -> TokenStream {
        if tokens.searches {
            self.add_route();
        }
        if !tokens.module.conditions.is_empty() {
            self.add_conditions(tokens);
        }
        let Self { fields, values, before_move, methods, .. } = self;
        let (input, inline) = (tokens.input_type(), always_inline());
        let take_inline = unless_large(tokens.is_large, always_inline());
        let text = if tokens.is_text() { quote!(found_str) } else { quote!(found_bytes) };
        quote! {
            /// Finds the tokens of an input as the parser asks for them.
            struct Scanner<'input> {
                cursor: cursor::Cursor<'input, #input>,
                #fields
            }

            impl<'input> Scanner<'input> {
                #[inline]
                fn new(input: &'input #input) -> Self {
                    let start = SCANNER.first_position(input.as_ref());
                    let mut scanner = Scanner { cursor: cursor::Cursor::new(input, start), #values };
                    scanner.move_to(start);
                    scanner
                }

                /// Consumes the token that the last peek found.
                #take_inline
                fn take(&mut self) -> &'input #input {
                    let text = self.cursor.#text();
                    self.cursor.last_end = self.cursor.ahead;
                    self.move_to(self.cursor.ahead);
                    text
                }

                #inline
                fn move_to(&mut self, mut pos: usize) {
                    let mut first = self.cursor.byte(pos);
                    #before_move
                    self.cursor.seek(pos, first);
                }

                /// Where the next token starts.
                #[inline]
                fn start(&self) -> usize {
                    self.cursor.start
                }

                /// Where the last token that was taken ends.
                #[inline]
                fn end(&self) -> usize {
                    self.cursor.last_end
                }

                #methods
            }
        }
    }
}

/// The loop that passes skips, given the statements that find one lexeme and keep it.
fn next_token(tokens: Tokens<'_>, find: &TokenStream) -> TokenStream {
    let (more, skips): (Vec<_>, Vec<_>) =
        tokens.skips().iter().partition(|&id| tokens.grammar.tokens[id].more);
    let skips = (!skips.is_empty()).then(|| tokens.pattern(skips)).into_iter();
    let token = tokens.rename(quote!(token));
    if more.is_empty() {
        return quote! {
            loop {
                #find
                match self.cursor.kept {
                    #(#skips => self.move_to(self.cursor.ahead),)*
                    token => return #token,
                }
            }
        };
    }
    let more = tokens.pattern(more);
    quote! {
        let mut start = self.cursor.start;
        loop {
            #find
            match self.cursor.kept {
                #more => {}
                #(#skips => start = self.cursor.ahead,)*
                token => {
                    let is_cut_short = token == Token::END && start < self.cursor.start;
                    self.cursor.start = start;
                    return if is_cut_short { Token::INVALID } else { #token };
                }
            }
            self.move_to(self.cursor.ahead);
        }
    }
}
