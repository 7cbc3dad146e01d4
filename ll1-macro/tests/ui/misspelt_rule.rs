ll1_macro::ll1_grammar! {
    pub mod list {
        pub list -> Vec<u8> = "[" itme* "]";
        item -> u8 = "x" { 1 };
    }
}

use list::{Error, parse_list};

fn length(input: &str) -> Result<usize, Error> {
    Ok(parse_list(input)?.len() + list::parse_list(input)?.len())
}

fn main() {
    let _ = length("[]");
}
