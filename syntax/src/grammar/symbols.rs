//! From a spelling to its symbol. A host asks this for each of its tokens.

use foldhash::HashMap;

use super::TokenKeys;
use crate::Symbol;

#[derive(Clone, Debug)]
pub(super) struct Symbols {
    /// By [`TokenKeys::key`], with synonyms.
    pub by_key: HashMap<String, Symbol>,
    /// Most spellings have at most three bytes, and are found here by one comparison. Of two that collide, one is not.
    short: Box<[(u32, Symbol); 256]>,
}

/// The bytes and the length of a short spelling as one number, which is never 0, and its place in `short`.
#[inline]
fn packed(spelling: &str) -> Option<(u32, usize)> {
    let (bytes, len) = (spelling.as_bytes(), spelling.len());
    (1..=3).contains(&len).then(|| {
        let packed = u32::from_le_bytes([bytes[0], bytes[len / 2], bytes[len - 1], len as u8]);
        (packed, (packed.wrapping_mul(0x9e37_79b1) >> 24) as usize)
    })
}

impl Symbols {
    pub fn new(by_key: HashMap<String, Symbol>) -> Self {
        let mut short = Box::new([(0, Symbol::NONE); 256]);
        for (key, &symbol) in &by_key {
            if let Some((packed, place)) = packed(key).filter(|it| symbol < short[it.1].1) {
                short[place] = (packed, symbol);
            }
        }
        Self { by_key, short }
    }

    #[inline]
    pub fn find(&self, spelling: &str, keys: &TokenKeys) -> Option<Symbol> {
        match packed(spelling) {
            Some((packed, place)) if self.short[place].0 == packed => Some(self.short[place].1),
            _ => self.find_by_key(spelling, keys),
        }
    }

    fn find_by_key(&self, spelling: &str, keys: &TokenKeys) -> Option<Symbol> {
        let is_own_key = || {
            spelling
                .bytes()
                .all(|it| it.is_ascii_graphic() && !(keys.ignore_case && it.is_ascii_uppercase()))
        };
        match self.by_key.get(spelling) {
            None if !is_own_key() => self.by_key.get(&keys.key(spelling)).copied(),
            found => found.copied(),
        }
    }
}
