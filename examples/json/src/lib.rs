//! JSON, as RFC 8259 defines it. The build script turns `json.ll1` into the parser.

pub mod value;

/// The generated parser.
pub mod json {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}
