ll1_macro::ll1_grammar! {
    mod inline {
        token WORD = r"[a-z]+";
        pub number -> u32 =
            | word:WORD { word }
            | "(" WORD ")"
            | "!" {? 1 };
    }
}

fn main() {}
