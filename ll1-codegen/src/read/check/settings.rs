//! The options of the whole grammar, and its context.

use ll1_core::Diagnostic;
use ll1_core::diagnostic::FileId;
use syn::Lifetime;

use super::{Checker, join_doc};
use crate::read::ast::{Attribute, Context, Name, Property, Rust, Setting};
use crate::read::codes;
use crate::read::report::duplicate;
use crate::read::rust::{names_parameter, parameter_name, unraw};

impl Checker<'_> {
    pub(super) fn settings(&mut self) {
        let mut docs = Vec::new();
        let mut seen: Vec<&Attribute<Setting>> = Vec::new();
        for setting in &self.file.settings {
            if let Some(first) = seen.iter().find(|first| first.name == setting.name) {
                let message = format!("`#![{}]` is given twice", setting.name);
                self.report.add(duplicate(message, setting.span, first.span));
                continue;
            }
            let (grammar, options) = (&mut self.module.grammar, &mut self.module.options);
            match &setting.meaning {
                Setting::Doc(text) => {
                    // What an included file says of itself is not about the whole module.
                    docs.extend((setting.span.file() == FileId::default()).then_some(&**text));
                    continue;
                }
                Setting::Backend(backend) => options.backend = *backend,
                Setting::Lexer(lexer) => {
                    options.lexer = *lexer;
                    options.lexer_span = setting.span;
                }
                Setting::Input(input) => grammar.input = *input,
                Setting::Tree => grammar.tree = true,
                Setting::Error(ty)
                    if names_parameter(ty.tokens.clone(), &self.module.context.generics) =>
                {
                    let message = "the type of errors cannot depend on a type parameter";
                    let help = "remove `#![error]`: the error of `{? }` can then be any type with `Display`";
                    self.report.add(Diagnostic::new(codes::BAD_RUST, ty.span, message).help(help));
                }
                Setting::Error(ty) => options.error = Some(self.types.owned(ty, self.report)),
                Setting::Strict => grammar.strict = true,
                Setting::Lookahead => grammar.lookahead = true,
                Setting::IgnoreCase => self.ignore_case = true,
                Setting::ForbidUnsafe => options.forbid_unsafe = true,
                Setting::MaxStack(bytes) => options.max_stack = *bytes,
                Setting::MaxDepth(depth) => options.max_depth = *depth,
            }
            seen.push(setting);
        }
        self.module.doc = join_doc(docs.into_iter());
        if let Some(strict) = seen.iter().find(|it| matches!(it.meaning, Setting::Strict)) {
            let on_rules = self.file.rules.iter().flat_map(|rule| &rule.attributes);
            let on_rules = on_rules.filter(|it| matches!(it.meaning, Property::Lookahead(_)));
            let everywhere = seen.iter().filter(|it| matches!(it.meaning, Setting::Lookahead));
            for span in everywhere.map(|it| it.span).chain(on_rules.map(|it| it.span)) {
                let error = Diagnostic::new(
                    codes::INCOMPATIBLE,
                    span,
                    "a strict grammar cannot look ahead",
                );
                self.report.add(
                    error
                        .also(strict.span, "this asks for LL(1) as written")
                        .help("remove one of the two"),
                );
            }
        }
    }

    pub(super) fn context(&mut self) {
        let [context, others @ ..] = &self.file.contexts[..] else {
            // One with a syntax error may have declared any lifetime.
            self.types.lenient = self.file.unread.contains("context") || self.file.lacks_a_file;
            return;
        };
        for other in others {
            let error = duplicate("there are two contexts".to_owned(), other.span, context.span);
            self.report.add(error.help("one `context` takes any number of parameters"));
            self.types.lenient = true;
        }
        // `'input` is always there, but it is natural to declare it where a parameter uses it.
        let lifetimes = context.lifetimes.iter().filter(|name| name.text != "input");
        self.distinct(lifetimes.clone(), "lifetime");
        for name in lifetimes {
            if self.is_identifier(name) {
                self.types.lifetimes.insert(name.text.clone());
                self.module.context.lifetimes.push(lifetime(name));
            }
        }
        for (longer, shorter) in &context.bounds {
            if shorter.text == "static" {
                let message = format!("this bound makes `'{}` the same as `'static`", longer.text);
                let error = Diagnostic::new(codes::BAD_RUST, shorter.span, message);
                self.report
                    .add(error.help("remove the lifetime, and write `'static` in its place"));
            } else if self.is_identifier(shorter) {
                self.types.require_lifetime(&shorter.text, shorter.span, self.report);
            }
            self.module.context.bounds.push((lifetime(longer), lifetime(shorter)));
        }
        self.generics(context);
        self.distinct(context.params.iter().map(|(name, _)| name), "parameter");
        for (name, ty) in &context.params {
            self.is_identifier(name);
            let ty = self.types.parameter(ty, self.report);
            self.module.context.params.push((name.ident.clone(), ty));
        }
    }

    /// Declares the type and const parameters, once the lifetimes are known.
    fn generics(&mut self, context: &Context) {
        let (mut all, mut names) = (syn::Generics::default(), Vec::new());
        for Rust { tokens, span } in &context.generics {
            let mut one: syn::Generics = syn::parse_quote!(<#tokens>);
            let ident = parameter_name(&one.params[0]).clone();
            names.push(Name { text: unraw(&ident), ident, span: *span });
            if one.type_params().any(|it| it.default.is_some())
                || one.const_params().any(|it| it.default.is_some())
            {
                let error =
                    Diagnostic::new(codes::BAD_RUST, *span, "a type parameter can have no default");
                self.report.add(error.help("remove it: these are the parameters of functions"));
            }
            self.types.bounds(&mut one, *span, self.report);
            all.params.extend(one.params);
        }
        self.distinct(&names, "type parameter");
        for Rust { tokens, span } in &context.predicates {
            let where_clause = Some(syn::parse_quote!(where #tokens));
            let mut one = syn::Generics { where_clause, ..syn::Generics::default() };
            self.types.bounds(&mut one, *span, self.report);
            all.make_where_clause()
                .predicates
                .extend(one.where_clause.into_iter().flat_map(|it| it.predicates));
        }
        self.module.context.generics = all;
    }

    pub(super) fn entries(&mut self) {
        if self.file.rules.iter().any(|rule| rule.public) {
            return;
        }
        let error = match self.file.rules.iter().find(|rule| rule.params.is_empty()) {
            Some(first) => {
                Diagnostic::new(codes::NO_ENTRY, first.name.span, "the grammar has no entry point")
                    .help(format!("write `pub` before a rule: `pub {} = ...;`", first.name.ident))
            }
            None => Diagnostic::new(codes::NO_ENTRY, (0..0).into(), "the grammar has no rules")
                .help("the smallest grammar is `pub start = \"text\";`"),
        };
        self.report.add(error);
    }
}

fn lifetime(name: &Name) -> Lifetime {
    Lifetime { apostrophe: name.ident.span(), ident: name.ident.clone() }
}
