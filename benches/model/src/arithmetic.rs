//! What the operators of the arithmetic suite mean where Rust's own could panic.

/// The value of a run of digits.
#[inline]
pub fn number(digits: &[u8]) -> i64 {
    digits.iter().fold(0, |value, digit| add(mul(value, 10), i64::from(digit - b'0')))
}

#[inline]
pub fn add(a: i64, b: i64) -> i64 {
    a.wrapping_add(b)
}

#[inline]
pub fn sub(a: i64, b: i64) -> i64 {
    a.wrapping_sub(b)
}

#[inline]
pub fn mul(a: i64, b: i64) -> i64 {
    a.wrapping_mul(b)
}

#[inline]
pub fn div(a: i64, b: i64) -> i64 {
    a.checked_div(b).unwrap_or(a)
}

#[inline]
pub fn rem(a: i64, b: i64) -> i64 {
    a.checked_rem(b).unwrap_or(a)
}

#[inline]
pub fn shl(a: i64, b: i64) -> i64 {
    a << (b & 7)
}

#[inline]
pub fn shr(a: i64, b: i64) -> i64 {
    a >> (b & 7)
}

/// The exponent is cut short, so that the time goes into parsing.
#[inline]
pub fn pow(a: i64, b: i64) -> i64 {
    a.wrapping_pow(b as u32 & 3)
}
