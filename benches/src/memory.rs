//! Measures the peak of the heap, and keeps the allocator's state out of the timings.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicIsize};

static COUNTING: AtomicBool = AtomicBool::new(false);
static LIVE: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

/// The most bytes that `work` held on the heap at one time.
pub fn peak(work: impl FnOnce()) -> usize {
    LIVE.store(0, Relaxed);
    PEAK.store(0, Relaxed);
    COUNTING.store(true, Relaxed);
    work();
    COUNTING.store(false, Relaxed);
    PEAK.load(Relaxed).unsigned_abs()
}

#[inline]
fn count(change: impl FnOnce() -> isize) {
    if COUNTING.load(Relaxed) {
        let change = change();
        PEAK.fetch_max(LIVE.fetch_add(change, Relaxed) + change, Relaxed);
    }
}

/// The system's allocator, which outside [`peak`] costs one more branch.
pub struct Counting;

// SAFETY: every call goes on to `System` unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(|| layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(|| -(layout.size() as isize));
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(|| size as isize - layout.size() as isize);
        unsafe { System.realloc(block, layout, size) }
    }
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub use glibc::{set_up, settle};

/// Only glibc's allocator is tuned, and only there is the memory of tree-sitter's C counted.
#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn set_up() {}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn settle() {}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod glibc {
    use std::ffi::c_void;
    use std::hint::black_box;

    use super::count;

    /// Call this first. It makes the allocator keep its pages, or one contender would pay for the
    /// page faults that the one before it caused, and has tree-sitter's memory counted too.
    pub fn set_up() {
        // SAFETY: tree-sitter has not run yet, and the four functions pass on to libc's.
        unsafe {
            libc::mallopt(libc::M_TRIM_THRESHOLD, i32::MAX);
            libc::mallopt(libc::M_MMAP_MAX, 0);
            tree_sitter::set_allocator(Some(tree_sitter::Allocator {
                malloc,
                calloc,
                realloc,
                free,
            }));
        }
    }

    /// glibc merges small freed blocks only at the next large request. This makes one, so that the
    /// next contender does not pay for what the last one dropped.
    pub fn settle() {
        // SAFETY: it frees the block that it has just been given.
        unsafe { libc::free(black_box(libc::malloc(1 << 20))) }
    }

    unsafe extern "C" fn malloc(size: usize) -> *mut c_void {
        unsafe { counted(libc::malloc(size), 1) }
    }

    unsafe extern "C" fn calloc(items: usize, size: usize) -> *mut c_void {
        unsafe { counted(libc::calloc(items, size), 1) }
    }

    unsafe extern "C" fn realloc(block: *mut c_void, size: usize) -> *mut c_void {
        unsafe { counted(libc::realloc(counted(block, -1), size), 1) }
    }

    unsafe extern "C" fn free(block: *mut c_void) {
        unsafe { libc::free(counted(block, -1)) }
    }

    /// `block` is null or a live block of libc's.
    unsafe fn counted(block: *mut c_void, sign: isize) -> *mut c_void {
        count(|| sign * unsafe { libc::malloc_usable_size(block) } as isize);
        block
    }
}
