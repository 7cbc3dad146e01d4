ll1_macro::ll1_grammar! {
    mod all_in_one_run {
        #[lable = "a start"]
        pub start = a => { 1 };
        a = "x" | ;
        b = "x";
        b = "y";
        c = (name:"x")*
    }

    mod no_rules {}

    mod later_stage {
        pub s = i* "z";
        i = "a"?;
    }

    mod missing = "no/such.ll1";
}

ll1_macro::ll1_grammar! { pub start = "a"; }

fn main() {}
