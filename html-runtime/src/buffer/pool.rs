//! Small blocks that each thread keeps, so that nested components rarely call the allocator.

use core::cell::Cell;
use core::ptr::NonNull;

use super::{Block, SMALL, SMALLEST, fresh};

/// One shelf for each power of two from `SMALLEST` to `SMALL`.
const SHELVES: usize = (SMALL / SMALLEST).ilog2() as usize + 1;
const DEPTH: usize = 8;
const _: () = assert!(2 * SMALL * DEPTH <= 32 * 1024, "the documented bound");

/// The first `count` blocks are owned, and each is a `Vec<u8>` of the shelf's capacity.
struct Shelf {
    /// Zero until the janitor is hired and after it has run, so that the shelf takes nothing.
    capacity: Cell<usize>,
    count: Cell<usize>,
    blocks: [Cell<NonNull<u8>>; DEPTH],
}

/// Empties the shelves. They have no destructor of their own, so reaching them costs no check.
struct Janitor;

std::thread_local! {
    static POOL: [Shelf; SHELVES] = const {
        [const {
            Shelf {
                capacity: Cell::new(0),
                count: Cell::new(0),
                blocks: [const { Cell::new(NonNull::dangling()) }; DEPTH],
            }
        }; SHELVES]
    };
    static JANITOR: Janitor = const { Janitor };
}

impl Drop for Janitor {
    fn drop(&mut self) {
        let _ = POOL.try_with(|pool| {
            for shelf in pool {
                let capacity = shelf.capacity.take();
                for block in &shelf.blocks[..shelf.count.take()] {
                    // SAFETY: the shelf owned this block, and no longer counts it.
                    unsafe { super::free(block.get(), capacity) };
                }
            }
        });
    }
}

/// The shelf whose blocks are the smallest to hold `capacity` bytes, if that is from 1 to `SMALL`.
#[inline]
fn shelf_for(capacity: usize) -> usize {
    // By steps of `SMALLEST`. A table, because finding the highest bit is slow on some processors.
    const SHELF: [u8; SMALL / SMALLEST] = [0, 1, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4];
    SHELF[capacity.wrapping_sub(1) / SMALLEST % SHELF.len()].into()
}

/// An empty vector with room for `capacity` bytes, which is from 1 to `SMALL`.
#[inline]
pub(super) fn take(capacity: usize) -> Block {
    let index = shelf_for(capacity);
    let kept = POOL.try_with(|pool| {
        let shelf = pool.get(index)?;
        let top = shelf.count.get().wrapping_sub(1);
        let block = shelf.blocks.get(top)?;
        shelf.count.set(top);
        Some(Block(block.get(), shelf.capacity.get()))
    });
    match kept {
        Ok(Some(block)) => block,
        _ => fresh(SMALLEST << index),
    }
}

/// Keeps a block if there is a place for it, and otherwise frees it.
///
/// # Safety
///
/// The arguments must be the parts of a `Vec<u8>` that has some capacity and is not used again.
#[inline]
pub(super) unsafe fn give(block: NonNull<u8>, capacity: usize) {
    let kept = POOL.try_with(|pool| {
        let shelf = pool.get(shelf_for(capacity))?;
        let count = shelf.count.get();
        let place = shelf.blocks.get(count)?;
        (capacity == shelf.capacity.get()).then(|| {
            place.set(block);
            shelf.count.set(count + 1);
        })
    });
    if kept != Ok(Some(())) {
        // SAFETY: the caller's promise.
        unsafe { refuse(block, capacity) }
    }
}

/// Frees a block, and opens the shelves if this thread has not used them yet.
///
/// # Safety
///
/// As for `give`.
#[inline(never)]
unsafe extern "C" fn refuse(block: NonNull<u8>, capacity: usize) {
    if JANITOR.try_with(|_| ()).is_ok() {
        let _ = POOL.try_with(|pool| {
            for (index, shelf) in pool.iter().enumerate() {
                shelf.capacity.set(SMALLEST << index);
            }
        });
    }
    // SAFETY: the caller's promise.
    unsafe { super::free(block, capacity) }
}
