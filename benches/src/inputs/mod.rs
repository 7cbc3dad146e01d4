//! What the contenders parse: real files where there are any, and seeded text otherwise.

pub mod arithmetic;
pub mod formats;
pub mod json;
pub mod lua;
#[path = "../../../tests/src/rng.rs"]
mod rng;

pub use self::rng::Rng;

/// How many bytes a synthetic input has, roughly.
const SIZE: usize = 1_000_000;

/// Pieces made from `seed`, until they fill [`SIZE`].
fn pieces(seed: u64, mut piece: impl FnMut(&mut Rng) -> String) -> Vec<String> {
    let (mut rng, mut size) = (Rng::new(seed), 0);
    let pieces = std::iter::repeat_with(|| piece(&mut rng)).take_while(|piece| {
        size += piece.len();
        size <= SIZE
    });
    pieces.collect()
}

/// Ten times the texts of a language in which one text may follow another.
pub fn repeated(texts: &[String]) -> Vec<String> {
    texts.iter().map(|text| text.repeat(10)).collect()
}
