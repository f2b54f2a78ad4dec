//! Graphviz's DOT language.

use std::fmt::{self, Formatter};

use crate::{Event, Kind, Tree};

pub(super) fn write(tree: Tree<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    f.write_str("digraph tree {\n  ordering=out;\n")?;
    for event in tree.walk() {
        let Event::Enter(node) = event else { continue };
        // Graphviz reads both backslash escapes and HTML entities in a quoted label.
        let label = node.caption().replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
        let shape = if node.kind() == Kind::Leaf { "box" } else { "ellipse" };
        writeln!(f, "  n{} [label=\"{label}\", shape={shape}];", node.index())?;
        for arg in node.args() {
            writeln!(f, "  n{} -> n{};", node.index(), arg.index())?;
        }
    }
    f.write_str("}")
}
