//! A vector that wastes little memory.

use std::ops::{Deref, DerefMut};

/// A `Vec` that grows by an eighth, so that a parser's peak memory stays close to what it uses.
#[derive(Clone, Debug)]
pub struct Buffer<T>(Vec<T>);

impl<T> Buffer<T> {
    /// Appends `item`.
    #[inline(always)]
    pub fn push(&mut self, item: T) {
        while self.0.len() == self.0.capacity() {
            self.grow();
        }
        self.0.push(item);
    }

    /// Appends `item` if it is `wanted`, without a branch for the processor to guess.
    #[inline(always)]
    pub fn push_if(&mut self, wanted: bool, item: T) {
        let len = self.0.len();
        self.push(item);
        self.0.truncate(len + usize::from(wanted));
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self) {
        self.0.reserve_exact((self.0.len() / 8).max(4));
    }

    /// The heap memory held, in bytes.
    pub fn bytes(&self) -> usize {
        self.0.capacity() * size_of::<T>()
    }
}

impl<T> Default for Buffer<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Deref for Buffer<T> {
    type Target = Vec<T>;

    #[inline(always)]
    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}
