//! A tree drawn top down in box-drawing characters.

use std::fmt::{self, Formatter};

use unicode_width::UnicodeWidthStr;

use crate::Tree;

const GAP: usize = 1;

/// A subtree's rectangle. Columns count from its left edge.
struct Block {
    caption: String,
    width: usize,
    /// The column where the line from the parent arrives.
    anchor: usize,
    /// Each argument's block, with the column where it starts.
    args: Vec<(usize, usize)>,
}

impl Block {
    fn over(caption: String, args: &[usize], blocks: &[Block]) -> Self {
        let mut width = 0;
        let mut placed = Vec::new();
        for &arg in args {
            let start = if placed.is_empty() { 0 } else { width + GAP };
            placed.push((arg, start));
            width = start + blocks[arg].width;
        }
        let anchor_of =
            |arg: Option<&(usize, usize)>| arg.map_or(0, |&(i, at)| at + blocks[i].anchor);
        let middle = (anchor_of(placed.first()) + anchor_of(placed.last())) / 2;
        // A caption wider than the space left of the middle pushes the arguments right.
        let overhang = lead(&caption).saturating_sub(middle);
        placed.iter_mut().for_each(|(_, start)| *start += overhang);
        let anchor = middle + overhang;
        let width = (width + overhang).max(anchor - lead(&caption) + caption.width().max(1));
        Self { caption, width, anchor, args: placed }
    }
}

/// How many columns of a caption stand left of its anchor.
fn lead(caption: &str) -> usize {
    caption.width().saturating_sub(1) / 2
}

#[derive(Default)]
struct Line {
    text: String,
    width: usize,
}

impl Line {
    fn put(&mut self, column: usize, text: &str) {
        self.text.extend(std::iter::repeat_n(' ', column.saturating_sub(self.width)));
        self.text.push_str(text);
        self.width = column + text.width();
    }
}

pub(super) fn write(tree: Tree<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    let mut blocks = Vec::new();
    let root = tree.fold(|node, args| {
        blocks.push(Block::over(node.caption(), args.as_slice(), &blocks));
        blocks.len() - 1
    });
    let mut row = vec![(root, 0)];
    loop {
        let (mut captions, mut branches, mut below) =
            (Line::default(), Line::default(), Vec::new());
        for (block, left) in row.into_iter().map(|(index, left)| (&blocks[index], left)) {
            captions.put(left + block.anchor - lead(&block.caption), &block.caption);
            let ends: Vec<usize> =
                block.args.iter().map(|&(i, at)| at + blocks[i].anchor).collect();
            if let Some(first) = ends.first() {
                branches.put(left + first, &branch(block.anchor, &ends));
            }
            below.extend(block.args.iter().map(|&(index, at)| (index, left + at)));
        }
        f.write_str(&captions.text)?;
        if below.is_empty() {
            return Ok(());
        }
        write!(f, "\n{}\n", branches.text)?;
        row = below;
    }
}

/// The line from a node at column `anchor` to its arguments at the columns `ends`.
fn branch(anchor: usize, ends: &[usize]) -> String {
    let &[first, .., last] = ends else { return "│".to_owned() };
    let stroke = |column| match (column == anchor, ends.binary_search(&column).is_ok()) {
        _ if column == first => '┌',
        _ if column == last => '┐',
        (true, true) => '┼',
        (true, false) => '┴',
        (false, true) => '┬',
        (false, false) => '─',
    };
    (first..=last).map(stroke).collect()
}
