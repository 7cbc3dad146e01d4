#![deny(deprecated, unused_variables)]

ll1_macro::ll1_grammar! {
    mod warned {
        pub start = name:"a" | unused:"b" { };
    }

    #[allow(deprecated)]
    mod silenced {
        pub start = name:"a";
    }
}

fn main() {}
