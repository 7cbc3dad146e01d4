//! What the parser takes from `core` and `alloc`, by paths that hold in every edition.

extern crate alloc;
extern crate core;

pub use self::alloc::borrow::Cow;
pub use self::alloc::boxed::Box;
pub use self::alloc::collections::VecDeque; // Only with Lookahead.
pub use self::alloc::format;
pub use self::alloc::rc::Rc;
pub use self::alloc::string::{String, ToString};
pub use self::alloc::vec::Vec;
pub use self::core::cell::Cell as Counter;
pub use self::core::cell::RefCell; // Only with Lookahead.
pub use self::core::convert::{Into, TryFrom};
pub use self::core::error::Error as ErrorTrait;
pub use self::core::iter::{IntoIterator, Iterator};
pub use self::core::marker::PhantomData;
pub use self::core::ops::{ControlFlow, Deref, DerefMut, Range};
pub use self::core::option::Option;
pub use self::core::result::Result;
pub use self::core::{fmt, iter, mem};
