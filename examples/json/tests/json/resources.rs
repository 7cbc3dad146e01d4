//! The stack and the heap that a JSON recogniser takes, in each back end.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use crate::testing::{MILLION, check_nesting, on_stack};

macro_rules! recogniser {
    ($name:ident { $($options:tt)* }) => {
        ll1_macro::ll1_grammar! {
            mod $name {
                $($options)*
                skip r"[ \t\r\n]+";
                token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
                token STRING = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
                pub value =
                    | "null" | "true" | "false" | NUMBER | STRING
                    | "[" value ** "," "]"
                    | "{" (STRING ":" value) ** "," "}";
            }
        }
    };
}

recogniser!(descent {});
recogniser!(table { #![backend(table)] });
recogniser!(deep_table { #![backend(table)] #![max_depth(1_000_001)] });

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes on to `System` unchanged.
#[expect(unsafe_code, reason = "there is no other way to count allocations")]
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: as above.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}

fn allocations(parse: impl FnOnce() -> bool) -> usize {
    let before = ALLOCATIONS.get();
    assert!(parse());
    ALLOCATIONS.get() - before
}

#[test]
fn recognising_by_descent_allocates_nothing() {
    let member = r#""größe \n and more than sixteen bytes": [1.5e3, true, null, {}, [[]]],    "#;
    let text = format!("{{{} \"end\": 0}}", member.repeat(1000));
    assert_eq!(allocations(|| descent::parse_value(&text).is_ok()), 0);
    assert_ne!(allocations(|| example_json::json::parse_value(&text).is_ok()), 0);
}

#[test]
fn by_default_both_back_ends_refuse_a_million_levels() {
    check_nesting(descent::parse_value, ["", "[", "", "]"]);
    check_nesting(table::parse_value, ["", "[", "", "]"]);
}

#[test]
fn with_max_depth_raised_the_table_takes_a_million_levels_on_a_small_thread() {
    for (open, close) in [("[", "]"), ("{\"\":", "}")] {
        let text = open.repeat(MILLION) + "0" + &close.repeat(MILLION);
        on_stack(256, || assert_eq!(deep_table::parse_value(&text), Ok(())));
    }
}
