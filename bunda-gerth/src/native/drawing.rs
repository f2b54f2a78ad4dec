//! Trees drawn as the dfns workspace draws them.

use prec_syntax::engine::printable;
use prec_syntax::{Kind, Tree};
use unicode_width::UnicodeWidthStr;

/// A subtree's rectangle: a token, or two rectangles one space apart under a branch.
struct Block {
    top: String,
    /// Where `top` starts, and where the branch above arrives, from the left edge.
    indent: usize,
    anchor: usize,
    width: usize,
    below: Option<[usize; 2]>,
}

impl Block {
    fn token(text: &str) -> Self {
        let top = printable(text).into_owned();
        let width = top.width().max(1);
        Self { top, indent: 0, anchor: (width - 1) / 2, width, below: None }
    }

    fn pair(left: usize, right: usize, blocks: &[Self]) -> Self {
        let right_start = blocks[left].width + 1;
        let (from, to) = (blocks[left].anchor, right_start + blocks[right].anchor);
        let anchor = (from + to) / 2;
        let top = format!("┌{}┴{}┐", "─".repeat(anchor - from - 1), "─".repeat(to - anchor - 1));
        Self {
            top,
            indent: from,
            anchor,
            width: right_start + blocks[right].width,
            below: Some([left, right]),
        }
    }
}

/// A picture of a native tree, with its category on top. Brackets are drawn as their opening token
/// beside their contents. The picture's size is the tree's width times its depth.
pub fn drawing(tree: Tree<'_>) -> String {
    let mut blocks = Vec::new();
    let root = tree.fold(|node, args| {
        let token = (node.kind() != Kind::Bond).then(|| {
            blocks.push(Block::token(if node.kind() == Kind::Leaf {
                node.text()
            } else {
                node.op()
            }));
            blocks.len() - 1
        });
        let joined = token.into_iter().chain(args).reduce(|left, right| {
            blocks.push(Block::pair(left, right, &blocks));
            blocks.len() - 1
        });
        joined.unwrap_or(0)
    });
    let mut picture = " ".repeat(blocks[root].anchor) + tree.root().category().unwrap_or("");
    let mut row = vec![(root, 0)];
    while !row.is_empty() {
        picture.push('\n');
        let mut column = 0;
        for (index, left) in std::mem::take(&mut row) {
            let Block { top, indent, below, .. } = &blocks[index];
            picture.extend(std::iter::repeat_n(' ', (left + indent).saturating_sub(column)));
            picture.push_str(top);
            column = left + indent + top.width();
            row.extend(
                below.iter().flat_map(|&[a, b]| [(a, left), (b, left + blocks[a].width + 1)]),
            );
        }
    }
    picture
}
