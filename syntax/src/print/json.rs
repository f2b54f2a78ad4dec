//! JSON, written by hand because a serialiser would recurse on the depth of the tree.

use std::fmt::{self, Formatter};

use serde_json::Value;

use crate::tree::Tagging;
use crate::{Event, Kind, Node, Tree};

/// A call to the formatter costs more than a small piece of text does, so it gets about this much at once.
const BATCH_BYTES: usize = 768;

pub(super) fn write(tree: Tree<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    let (mut json, mut follows_sibling) = (Json::new(), false);
    for event in tree.walk() {
        match event {
            Event::Enter(node) => json.open(node, follows_sibling),
            Event::Leave(node) => json.close(node),
        }
        follows_sibling = matches!(event, Event::Leave(_));
        json.flush_if_full(f)?;
    }
    f.write_str(&json.0)
}

/// Each node comes after its arguments, so the root is last.
pub(super) fn write_flat(tree: Tree<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    let (mut json, mut operands, mut written) = (Json::new(), Vec::new(), 0_usize);
    json.raw(r#"{"nodes":["#);
    for event in tree.walk() {
        let Event::Leave(node) = event else { continue };
        json.open(node, written > 0);
        json.list(operands.drain(operands.len() - node.args().count()..), Json::number);
        json.close(node);
        json.flush_if_full(f)?;
        operands.push(written);
        written += 1;
    }
    f.write_str(&json.raw(r#"],"root":"#).number(written - 1).raw("}").0)
}

struct Json(String);

impl Json {
    fn new() -> Self {
        Self(String::with_capacity(BATCH_BYTES + BATCH_BYTES / 4))
    }

    fn open(&mut self, node: Node<'_>, follows_sibling: bool) {
        if follows_sibling {
            self.raw(",");
        }
        let kind = node.kind();
        if kind == Kind::Leaf {
            self.raw(r#"{"text":"#).string(node.text());
            return;
        }
        self.raw(r#"{"kind":""#).raw(kind.name()).raw("\"");
        if kind != Kind::Chain {
            self.raw(r#","op":"#).string(node.op());
        }
        if let Kind::Chain | Kind::Mixfix | Kind::Keyword = kind {
            self.raw(if kind == Kind::Keyword { r#","clauses":["# } else { r#","ops":["# });
            self.list(node.words(), Self::string).raw("]");
        }
        if kind == Kind::Mixfix {
            self.raw(r#","pattern":"#).string(&node.unrolled_pattern().to_string());
        }
        self.raw(r#","args":["#);
    }

    fn close(&mut self, node: Node<'_>) {
        if node.kind() != Kind::Leaf {
            self.raw("]");
        }
        match node.tagging() {
            Tagging::Words => {}
            Tagging::Categories(_) => self.raw(r#","category":"#).string_or_null(node.category()),
            Tagging::Types(_) => self.raw(r#","type":"#).string_or_null(node.type_name()),
        }
        let span = node.span();
        self.raw(r#","span":["#).number(span.start).raw(",").number(span.end).raw("]}");
    }

    #[inline]
    fn raw(&mut self, text: &str) -> &mut Self {
        self.0.push_str(text);
        self
    }

    #[inline]
    fn number(&mut self, number: impl itoa::Integer) -> &mut Self {
        self.raw(itoa::Buffer::new().format(number))
    }

    #[inline]
    fn string(&mut self, text: &str) -> &mut Self {
        match text.bytes().any(|byte| matches!(byte, ..b' ' | b'"' | b'\\')) {
            true => self.raw(&Value::from(text).to_string()),
            false => self.raw("\"").raw(text).raw("\""),
        }
    }

    fn string_or_null(&mut self, text: Option<&str>) {
        match text {
            Some(text) => self.string(text),
            None => self.raw("null"),
        };
    }

    fn list<T>(
        &mut self,
        items: impl Iterator<Item = T>,
        write: impl for<'j> Fn(&'j mut Self, T) -> &'j mut Self,
    ) -> &mut Self {
        for (index, item) in items.enumerate() {
            write(self.raw(if index > 0 { "," } else { "" }), item);
        }
        self
    }

    #[inline]
    fn flush_if_full(&mut self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.0.len() >= BATCH_BYTES {
            f.write_str(&self.0)?;
            self.0.clear();
        }
        Ok(())
    }
}
