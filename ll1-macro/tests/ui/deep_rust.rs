// Each `@` doubles the tokens after it, which gives runs that would overflow the stack of syn.
macro_rules! deep {
    ([@ $($more:tt)*] $($run:tt)*) => { deep!([$($more)*] $($run)* $($run)*); };
    ([] $($run:tt)*) => {
        ll1_macro::ll1_grammar! {
            mod in_type { pub a -> $($run)* u8 = "a"; }
            mod in_pattern { extern u8 { A = $($run)* 1 } pub a = A; }
        }
    };
}

deep!([@@@@@@@@@@@@@@] &);

ll1_macro::ll1_grammar! { mod not_a_type { pub a -> u8 u8 = "a"; } }
ll1_macro::ll1_grammar! { mod no_body; }
ll1_macro::ll1_grammar! { mod no_path = 1; }

fn main() {}
