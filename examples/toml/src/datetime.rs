//! Dates and times, checked against the calendar.

use std::iter;
use std::ops::RangeInclusive;

/// A date, a time or both. Only both can have an offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Datetime {
    /// The day, unless this is a local time.
    pub date: Option<Date>,
    /// The time of day, unless this is a local date.
    pub time: Option<Time>,
    /// Minutes ahead of UTC.
    pub offset: Option<i32>,
}

/// A day of the Gregorian calendar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub struct Date {
    pub year: u32,
    pub month: u32,
    pub day: u32,
}

/// A time of day. A leap second is second 60.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub struct Time {
    pub hour: u32,
    pub minute: u32,
    pub second: u32,
    pub nanosecond: u32,
}

impl Datetime {
    /// The value of a `DATE` or `TIME` token, whose fields stand at fixed places.
    pub(crate) fn new(token: &str) -> Result<Self, String> {
        let (date, rest) = match &token[2..3] {
            ":" => ("", token),
            _ => (&token[..10], token.get(11..).unwrap_or("")),
        };
        let (time, offset) = rest.split_at(rest.find(['Z', 'z', '+', '-']).unwrap_or(rest.len()));
        let written = |part: &&str| !part.is_empty();
        Ok(Self {
            date: Some(date).filter(written).map(read_date).transpose()?,
            time: Some(time).filter(written).map(read_time).transpose()?,
            offset: Some(offset).filter(written).map(read_offset).transpose()?,
        })
    }
}

fn read_date(text: &str) -> Result<Date, String> {
    let year = field("year", &text[..4], 0..=9999)?;
    let month = field("month", &text[5..7], 1..=12)?;
    let days = match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    Ok(Date { year, month, day: field("day", &text[8..], 1..=days)? })
}

fn read_time(text: &str) -> Result<Time, String> {
    // TOML has digits beyond those that can be kept cut off, not rounded.
    let fraction = text.bytes().skip(9).chain(iter::repeat(b'0')).take(9);
    Ok(Time {
        hour: field("hour", &text[..2], 0..=23)?,
        minute: field("minute", &text[3..5], 0..=59)?,
        second: field("second", &text[6..8], 0..=60)?,
        nanosecond: fraction.fold(0, |value, digit| value * 10 + u32::from(digit - b'0')),
    })
}

fn read_offset(text: &str) -> Result<i32, String> {
    let sign = match &text[..1] {
        "+" => 1,
        "-" => -1,
        _ => return Ok(0),
    };
    let hours = field("hour of the offset", &text[1..3], 0..=23)?;
    let minutes = field("minute of the offset", &text[4..], 0..=59)?;
    Ok(sign * (hours * 60 + minutes).cast_signed())
}

fn field(name: &str, digits: &str, range: RangeInclusive<u32>) -> Result<u32, String> {
    let value = digits.parse().ok().filter(|value| range.contains(value));
    value.ok_or_else(|| format!("the {name} must be from {} to {}", range.start(), range.end()))
}
