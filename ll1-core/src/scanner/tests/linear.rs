//! The table scanner reads each byte a bounded number of times, whatever the input.

use super::*;
use crate::runtime::munch::STRIDE;

/// Scans many copies of `unit`, asking about every lexeme as recovery does, and counts the lexemes.
fn count_lexemes(grammar: &Grammar, unit: &str, length: usize) -> usize {
    let automaton = Automaton::new(grammar).unwrap();
    let input = unit.repeat(length / unit.len());
    let mut scanner = TableScanner::of_text(&automaton.tables(), &input);
    let mut count = 0;
    while scanner.offset() < input.len() {
        let lexeme = scanner.next(|_| false);
        if lexeme.token == token::Token::INVALID {
            assert_eq!(scanner.attempt(lexeme).map(|attempt| attempt.end), Some(input.len()));
        }
        count += 1;
        assert!(scanner.work() < 3 * STRIDE * input.len(), "after {count} lexemes");
    }
    count
}

#[test]
fn comments_with_no_end_scan_in_linear_time() {
    let comment = Token { skip: true, ..regex("COMMENT", r"/\*(?s:.)*?\*/") };
    let grammar = grammar([blanks(), comment, literal("/"), literal("*")]);
    assert_eq!(count_lexemes(&grammar, "/* ", 1 << 20), (1 << 20) - 1);
}

#[test]
fn quotes_with_no_end_scan_in_linear_time() {
    let grammar = grammar([regex("STRING", "“[^”]*”"), regex("WORD", "[a-zé]+")]);
    assert_eq!(count_lexemes(&grammar, "“é", 100_000), 40_000);
}

#[test]
fn overruns_in_different_states_are_all_remembered() {
    let grammar = grammar([regex("LONG", "(aaa)*b"), literal("a")]);
    assert_eq!(count_lexemes(&grammar, "a", 20_000), 20_000);
}

#[test]
fn a_contextual_token_that_is_refused_is_not_read_again_and_again() {
    let grammar = grammar([contextual(regex("KEY", "[0-9-]+")), literal("1"), literal("-")]);
    assert_eq!(count_lexemes(&grammar, "1-", 20_000), 20_000);

    let (automaton, input) = (Automaton::new(&grammar).unwrap(), "1-".repeat(100));
    let mut scanner = TableScanner::of_text(&automaton.tables(), &input);
    assert_eq!(scanner.next(|_| false).end, 1);
    assert_eq!(scanner.next(|_| true).end, input.len());
}
