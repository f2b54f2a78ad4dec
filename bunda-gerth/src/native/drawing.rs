//! Trees drawn as the dfns workspace draws them.

use prec_syntax::{Kind, Tree};

use crate::picture::Blocks;

/// A picture of a native tree, with its category on top. Brackets are drawn as their opening token
/// beside their contents. The picture's size is the tree's width times its depth.
pub fn drawing(tree: Tree<'_>) -> String {
    let mut blocks = Blocks::default();
    let root = tree.fold(|node, args| {
        let text = if node.kind() == Kind::Leaf { node.text() } else { node.op() };
        let token = (node.kind() != Kind::Bond).then(|| blocks.token(text));
        token.into_iter().chain(args).reduce(|left, right| blocks.pair(left, right)).unwrap_or(0)
    });
    let (indent, category) =
        (" ".repeat(blocks.anchor(root)), tree.root().category().unwrap_or(""));
    format!("{indent}{category}\n{}", blocks.picture(root))
}
