//! Random grammars with contextual tokens and a mode, whose parser is still fused with its scanner.

use ll1_codegen::Generator;

use crate::random;

const GRAMMARS: usize = 12;

/// Most of these start as another does. `T8` is in a mode that a skip begins.
const TOKENS: &str = r#"
skip r"[ \n]+";
skip r"//[^\n]*";
#[contextual] token T0 = "if";
token T1 = r"[a-z]+";
token T2 = ">";
#[contextual] token T3 = ">>";
#[contextual] token T4 = r"[0-9]+";
#[contextual] token T5 = r"[0-9]+(\.[0-9]+)?x?";
#[contextual] token T6 = r"[a-z]+:";
token T7 = ";";
#[push(inner)] skip "<";
mode inner { skip "~"; #[pop] #[as(T7)] token "!"; #[pop] token T8 = " "; }
"#;

/// The tokens and the rules of the file with this number.
pub(crate) fn file(number: u64) -> String {
    let is_fused = |rules: &str| {
        let module = Generator::new().generate(&format!("{}{TOKENS}{rules}", crate::HEADER));
        !module.unwrap().code().contains("Continuation")
    };
    let all = random::grammars(TOKENS, number * 1000 + 700);
    let rules: String = all.filter(|rules| is_fused(rules)).take(GRAMMARS).collect();
    assert!(is_fused(&rules));
    TOKENS.to_owned() + &rules
}
