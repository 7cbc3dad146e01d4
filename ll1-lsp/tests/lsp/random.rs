//! Seeded random texts in the grammar language, with white space and comments between any two tokens.

/// A grammar with no syntax error. Its names need not be defined.
pub(crate) struct Random {
    state: u64,
    pub(crate) tokens: Vec<String>,
}

/// No word is reserved.
const NAMES: &[&str] = &[
    "a",
    "b",
    "NAME",
    "größe",
    "r#type",
    "token",
    "mode",
    "pub",
    "use",
    "with",
    "include",
    "mut",
    "a_name_that_takes_up_a_good_part_of_a_line",
];
const LITERALS: &[&str] = &[r#""+""#, r#""//""#, r#""\"""#, "'\\''", r#""/*😀""#, "';'", r#""}""#];
const TYPES: &[&str] = &["u8", "&'input  str", "Vec< (u8,Option<X>) >", "[u8;2]", "fn(u8)->u8"];
const ACTIONS: &[&str] = &[
    "{1}",
    "{?  x.parse::<u8>( ) }",
    "{ // }\n  r#\"\"}\n\"#.len() }",
    "{ f('}', \"{\", |a: &'static u8| /* /* } */ */ a) }",
    "{ an_action(that_takes_up, a_good_part, of_a_line) }",
];

/// Statements, with a space between their tokens and `·` for a space inside one.
const DECLARATIONS: &[&str] = &[
    "# ! [ tree ]",
    "# ! [ error(Box<dyn·Error>) ]",
    "use·a::{b,··c};",
    "context<'a,T:Into<u8>>(·x:&'a·T·)·where·T:Copy;",
    r#"include "tokens.ll1" ;"#,
    r##"# [ label = "a·b" ] token NAME = r#"[a-z"]"# ;"##,
    r#"skip r"\s" with a::<B,·C> ;"#,
    r#"skip C = "/*" nested "*/" ;"#,
    r#"fragment D = r"[0-9]" ;"#,
    r#"token T = NAME if {·f(text)·} ;"#,
    r#"mode m { # [ pop ] more "x" ; ; # [ as ( NAME ) ] token r"y" ; }"#,
    "mode empty { } ;",
    r#"extern T<'a> { "," = T::Comma , # [ label = "n" ] N -> u8 = T::N(n)·if·*n<3 }"#,
];

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        let mut random = Self { state: seed, tokens: Vec::new() };
        for _ in 0..=random.below(6) {
            match random.below(3) {
                0 => random.words(DECLARATIONS),
                _ => random.rule(),
            }
        }
        random
    }

    /// The text, in which one gap in `rarity` has a comment. The comments are numbered from 0.
    pub(crate) fn text(&mut self, rarity: usize) -> (String, usize) {
        let (mut text, mut comments) = (String::new(), 0);
        for token in self.tokens.clone().iter().chain([&String::new()]) {
            loop {
                text += self.one_of(&[" ", " ", " ", "  ", "\t", "\n", "\n\n\n", "\n      "]);
                if self.below(rarity) > 0 {
                    break;
                }
                let comment = self.one_of(&["// <N> \" {\n", "/* <N> */", "/* <N> /* ; */\n  */"]);
                text += &comment.replace('N', &comments.to_string());
                comments += 1;
            }
            text += token;
        }
        (text, comments)
    }

    /// SplitMix64.
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    fn one_of(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len())]
    }

    /// Adds one of the choices as one token.
    fn token(&mut self, choices: &[&'static str]) {
        let token = self.one_of(choices);
        self.tokens.push(token.to_owned());
    }

    /// Adds the tokens of one of the choices.
    fn words(&mut self, choices: &[&'static str]) {
        let words = self.one_of(choices).split_whitespace();
        self.tokens.extend(words.map(|word| word.replace('·', " ")));
    }

    fn rule(&mut self) {
        self.words(&[
            "",
            "",
            r#"# [ left ( "+" , NAME , ) ]"#,
            "# [ lookahead ] # [ doc = \"x\" ]",
        ]);
        self.words(&["a", "pub b", "token", "use", "pub pub", "list < X , Y >", "context < X >"]);
        if self.below(2) == 0 {
            self.words(&["->"]);
            self.token(TYPES);
        }
        self.words(&["=", "=", "= |"]);
        for at in 0..=self.below(4) {
            self.words(&[if at > 0 { "|" } else { "" }]);
            self.words(&["", "", "", "", "!", "# [ left ( 2 ) ]"]);
            self.items(0);
            if self.below(2) == 0 {
                self.words(&["", "", "@ span"]);
                self.token(ACTIONS);
            }
        }
        self.words(&[";"]);
    }

    fn items(&mut self, depth: usize) {
        let most = if self.below(3) == 0 { 6 } else { 1 };
        for _ in 0..=self.below(most) {
            self.words(&["", "", "", "", "x :", "mut x :"]);
            self.atom(depth);
            match self.below(12) {
                0 => {
                    self.words(&["**", "+ +"]);
                    self.atom(depth);
                    self.words(&["", "?"]);
                }
                1..4 => self.words(&["?", "*", "+", "* ?"]),
                _ => {}
            }
        }
    }

    fn atom(&mut self, depth: usize) {
        match self.below(10) {
            0 | 1 if depth < 3 => {
                self.words(&["(", "(", "( |"]);
                for at in 0..=self.below(3) {
                    self.words(&[if at > 0 { "|" } else { "" }]);
                    self.items(depth + 1);
                }
                self.words(&[")"]);
            }
            2 => self.words(&[
                "( )",
                "list < a * , ( b | c ) >",
                ".",
                "NAME - \"on\"",
                "( . - ( a | b ) $ )",
                "( # [ lazy ] x : . * )",
            ]),
            3..6 => self.token(LITERALS),
            _ => self.token(NAMES),
        }
    }
}
