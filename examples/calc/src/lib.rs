//! A calculator. The grammar is written inline, with left recursion and precedence, and its actions
//! compute the result as the input is read.

ll1_macro::ll1_grammar! {
    /// Arithmetic on floating-point numbers.
    pub mod calc {
        skip r"\s+";

        #[label = "a number"]
        token NUMBER = r"[0-9]+(\.[0-9]+)?";

        /// Evaluates an expression.
        #[left("+", "-")]          // loosest first
        #[left("*", "/")]
        #[prefix("-")]
        #[right("^")]
        pub expr -> f64 =
            | a:expr "+" b:expr { a + b }
            | a:expr "-" b:expr { a - b }
            | a:expr "*" b:expr { a * b }
            | a:expr "/" b:expr { a / b }
            | a:expr "^" b:expr { a.powf(b) }
            | "-" e:expr { -e }
            | "(" expr ")"
            | n:NUMBER {? n.parse() };
    }
}
