//! The stacks of a hosted parse.

use std::mem::{ManuallyDrop, forget};
use std::ops::Range;

/// Calls nest, so each has its own stacks. Those of a short expression need no allocation.
const INLINE: usize = 16;

/// A stack whose items leave a gap when they are taken from below its top.
///
/// Its first places never move to the heap, as those of a `SmallVec` would. So one comparison finds a place and checks
/// its bounds.
pub struct Stack<T> {
    /// Every place from here on is a gap.
    len: usize,
    first: ManuallyDrop<[Option<T>; INLINE]>,
    rest: Vec<Option<T>>,
}

impl<T> Default for Stack<T> {
    #[inline(always)]
    fn default() -> Self {
        Self { len: 0, first: ManuallyDrop::new([const { None }; INLINE]), rest: Vec::new() }
    }
}

impl<T> Drop for Stack<T> {
    #[inline(always)]
    fn drop(&mut self) {
        self.truncate(0);
    }
}

impl<T> Stack<T> {
    /// How many places it has, with the gaps.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether it has no place.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The item `at` a place, if there is one.
    #[inline(always)]
    pub fn get(&self, at: usize) -> Option<&T> {
        match self.first.get(at) {
            Some(place) => place.as_ref(),
            None => self.rest.get(at - INLINE)?.as_ref(),
        }
    }

    /// As [`Stack::get`], to change it.
    #[inline(always)]
    pub fn get_mut(&mut self, at: usize) -> Option<&mut T> {
        self.place(at)?.as_mut()
    }

    #[inline(always)]
    fn place(&mut self, at: usize) -> Option<&mut Option<T>> {
        match self.first.get_mut(at) {
            Some(place) => Some(place),
            None => {
                std::hint::cold_path();
                self.rest.get_mut(at - INLINE)
            }
        }
    }

    /// The item on top.
    #[inline(always)]
    pub fn last(&self) -> Option<&T> {
        self.get(self.len.checked_sub(1)?)
    }

    /// Puts `item` on top.
    #[inline(always)]
    pub fn push(&mut self, item: T) {
        let at = self.len;
        self.len = at + 1;
        self.fill(at, item);
    }

    /// Puts a gap on top.
    pub(super) fn push_gap(&mut self) {
        self.len += 1;
    }

    /// Puts `item` in the gap `at` a place. Forgetting a gap saves the call that would find nothing to drop.
    #[inline(always)]
    pub(super) fn fill(&mut self, at: usize, item: T) {
        debug_assert!(at < self.len && self.get(at).is_none());
        let place = match self.first.get_mut(at) {
            Some(place) => place,
            None => grown(&mut self.rest, at - INLINE),
        };
        forget(place.replace(item));
    }

    /// Takes the item `at` a place, and leaves a gap.
    #[inline(always)]
    pub(super) fn take(&mut self, at: usize) -> Option<T> {
        self.place(at)?.take()
    }

    /// Takes each item in `places`, as the iterator gets to it.
    #[inline(always)]
    pub(super) fn take_all(&mut self, places: Range<usize>) -> impl Iterator<Item = T> {
        places.filter_map(|at| self.take(at))
    }

    /// Takes off the top place, and gives its item.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        self.take(self.len)
    }

    /// Takes off all places from `len` on.
    #[inline(always)]
    pub fn truncate(&mut self, len: usize) {
        while self.len > len {
            self.pop();
        }
    }

    /// As [`Stack::truncate`], where those are known to be gaps.
    #[inline(always)]
    pub(super) fn drop_gaps_from(&mut self, len: usize) {
        debug_assert!(len <= self.len && (len..self.len).all(|at| self.get(at).is_none()));
        self.len = len;
    }

    /// Takes off the gaps on top.
    #[inline(always)]
    pub(super) fn drop_last_gaps(&mut self) {
        while !self.is_empty() && self.last().is_none() {
            self.len -= 1;
        }
    }
}

#[cold]
fn grown<T>(places: &mut Vec<Option<T>>, at: usize) -> &mut Option<T> {
    if at >= places.len() {
        places.resize_with(at + 1, || None);
    }
    &mut places[at]
}
