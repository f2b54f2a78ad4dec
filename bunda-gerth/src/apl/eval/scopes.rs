//! Where names live. A dfn sees the names around its definition, and a defined function sees those
//! of its caller.

use std::collections::{HashMap, HashSet};

use super::value::Value;

/// A place on the stack of scopes, and which of the scopes that have had that place is meant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct ScopeId {
    index: usize,
    serial: u64,
}

#[derive(Debug, Default)]
struct Scope {
    /// A local name that has no value yet is [`Value::Nothing`].
    names: HashMap<String, Value>,
    outer: ScopeId,
    serial: u64,
    is_dfn: bool,
}

#[derive(Debug)]
pub(super) struct Scopes {
    stack: Vec<Scope>,
    opened: u64,
    /// The names that some call has had as its own. Any other is global, however deep the calls are.
    ever_local: HashSet<String>,
}

impl Scopes {
    pub fn new() -> Self {
        Self { stack: vec![Scope::default()], opened: 0, ever_local: HashSet::new() }
    }

    pub fn current(&self) -> ScopeId {
        let index = self.stack.len() - 1;
        ScopeId { index, serial: self.stack[index].serial }
    }

    pub fn depth(&self) -> usize {
        self.stack.len() - 1
    }

    /// A dfn that has outlived the call that defined it sees the global names.
    pub fn open(&mut self, outer: ScopeId, is_dfn: bool, names: HashMap<String, Value>) {
        let is_alive =
            self.stack.get(outer.index).is_some_and(|scope| scope.serial == outer.serial);
        self.opened += 1;
        names.keys().for_each(|name| self.note_local(name));
        self.stack.push(Scope {
            names,
            outer: if is_alive { outer } else { ScopeId::default() },
            serial: self.opened,
            is_dfn,
        });
    }

    fn note_local(&mut self, name: &str) {
        if !self.ever_local.contains(name) {
            self.ever_local.insert(name.to_owned());
        }
    }

    pub fn close_to(&mut self, depth: usize) {
        self.stack.truncate(depth + 1);
        if depth == 0 {
            self.ever_local.clear();
        }
    }

    /// The scope that has `name`, or else the global one, and how many were searched.
    fn find(&self, name: &str) -> (usize, usize) {
        let (mut index, mut searched) =
            (if self.ever_local.contains(name) { self.depth() } else { 0 }, 1);
        while index > 0 && !self.stack[index].names.contains_key(name) {
            (index, searched) = (self.stack[index].outer.index, searched + 1);
        }
        (index, searched)
    }

    /// The value of `name`. The cost of the search is added to `work`.
    pub fn get(&self, name: &str, work: &mut usize) -> Option<&Value> {
        let (index, searched) = self.find(name);
        *work += searched;
        self.stack[index].names.get(name).filter(|value| !matches!(value, Value::Nothing))
    }

    /// The value of `name` where it lives, which modified and indexed assignment change even from a dfn.
    pub fn get_mut(&mut self, name: &str, work: &mut usize) -> Option<&mut Value> {
        let (index, searched) = self.find(name);
        *work += searched;
        self.stack[index].names.get_mut(name)
    }

    /// In a dfn, this makes `name` local.
    pub fn set(&mut self, name: &str, value: Value, work: &mut usize) {
        let depth = self.depth();
        if !self.stack[depth].is_dfn {
            return self.set_outer(name, value, work);
        }
        *work += 1;
        self.note_local(name);
        self.stack[depth].names.insert(name.to_owned(), value);
    }

    /// Sets `name` where it lives, or else as a global name.
    pub fn set_outer(&mut self, name: &str, value: Value, work: &mut usize) {
        let (index, searched) = self.find(name);
        *work += searched;
        self.stack[index].names.insert(name.to_owned(), value);
    }
}
