//! Generates the parser.

fn main() {
    ll1_codegen::build("src/graphql.ll1");
}
