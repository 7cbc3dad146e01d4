//! Recovery on large and hostile input. Its steps are counted, not timed.

use ll1_core::runtime::error::ErrorKind;
use ll1_core::runtime::recovery::MAX_ERRORS;
use ll1_core::runtime::repair::{MAX_STEPS, STEPS_PER_BYTE};
use ll1_tests::Rng;

use crate::driver::{Driver, SCRIPT};

const MEGABYTE: usize = 1 << 20;
const BLOCKS: &str = r#"skip r" +"; pub p = t*; t = "a" ";" | "{" t* "}";"#;

/// Repairs `input` within the stated bounds, and gives the steps and the number of errors.
fn bounded(driver: &Driver, input: &str) -> (u64, usize) {
    let repaired = driver.repair(input);
    // The last trial may overrun the allowance.
    let allowed = MAX_STEPS + STEPS_PER_BYTE * input.len() as u64;
    assert!(repaired.steps <= allowed + allowed / 16, "{}", repaired.steps);
    assert!(repaired.is_sentence && (1..=MAX_ERRORS).contains(&repaired.errors.len()));
    assert_eq!(repaired.pieces.iter().map(|(_, it)| it.end - it.start).sum::<usize>(), input.len());
    (repaired.steps, repaired.errors.len())
}

#[test]
fn ten_times_the_garbage_takes_no_more_than_ten_times_the_steps() {
    let (blocks, mut rng) = (Driver::new(BLOCKS), Rng::new(6));
    let parts = ["a", ";", "{", "}", "#", "é", "a;", "        "];
    let mut input = String::new();
    let [small, large] = [MEGABYTE, 10 * MEGABYTE].map(|size| {
        while input.len() < size {
            input += *rng.pick(&parts);
        }
        bounded(&blocks, &input)
    });
    assert_eq!((small.1, large.1), (MAX_ERRORS, MAX_ERRORS));
    assert!(large.0 <= 10 * small.0, "{small:?} {large:?}");
}

#[test]
fn garbage_that_is_never_recovered_from_takes_linear_steps() {
    let blocks = Driver::new(BLOCKS);
    for unit in ["#", ";"] {
        let [small, large] = [2000, 20_000].map(|count| bounded(&blocks, &unit.repeat(count)));
        assert!(large.0 <= 11 * small.0, "{unit}: {small:?} {large:?}");
    }
}

#[test]
fn open_comments_and_quotes_take_linear_time() {
    let script = Driver::new(SCRIPT);
    for unit in ["/* ", "\"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa\n", "\"a\\"] {
        let [small, large] =
            [MEGABYTE / 10, MEGABYTE].map(|size| bounded(&script, &unit.repeat(size / unit.len())));
        assert!(large.0 <= 11 * small.0, "{unit}: {small:?} {large:?}");
    }
}

#[test]
fn errors_on_top_of_a_deep_stack_are_paid_for() {
    let chain = Driver::new(r#"pub s = "(" e ")"; #[right("^")] e = e "^" e | "n";"#);
    let input = format!("({}{}n)", "n^".repeat(9000), "n(^n^".repeat(150));
    assert!(bounded(&chain, &input).1 > 1);
}

#[test]
fn nesting_past_the_limit_is_an_error() {
    let (blocks, input) = (Driver::new(BLOCKS), "{".repeat(100_000));
    assert_eq!(bounded(&blocks, &input).1, 1);
    assert_eq!(blocks.tree(&input).errors()[0].kind(), ErrorKind::TooDeep);
}
