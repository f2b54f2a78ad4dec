//! Bonds drawn as the dfns workspace draws them.

use prec_syntax::engine::printable;
use unicode_width::UnicodeWidthStr;

/// A subtree's rectangle: a token, or two rectangles one space apart under a branch.
struct Block {
    top: String,
    /// Where `top` starts, and where the branch above arrives, from the left edge.
    indent: usize,
    anchor: usize,
    width: usize,
    below: Option<[BlockId; 2]>,
}

pub(crate) type BlockId = usize;

#[derive(Default)]
pub(crate) struct Blocks(Vec<Block>);

impl Blocks {
    pub fn token(&mut self, text: &str) -> BlockId {
        let top = printable(text).into_owned();
        let width = top.width().max(1);
        self.add(Block { top, indent: 0, anchor: (width - 1) / 2, width, below: None })
    }

    pub fn pair(&mut self, left: BlockId, right: BlockId) -> BlockId {
        let right_start = self.0[left].width + 1;
        let (from, to) = (self.0[left].anchor, right_start + self.0[right].anchor);
        let (anchor, width) = ((from + to) / 2, right_start + self.0[right].width);
        let top = format!("┌{}┴{}┐", "─".repeat(anchor - from - 1), "─".repeat(to - anchor - 1));
        self.add(Block { top, indent: from, anchor, width, below: Some([left, right]) })
    }

    fn add(&mut self, block: Block) -> BlockId {
        self.0.push(block);
        self.0.len() - 1
    }

    /// The column at which a branch above it would arrive.
    pub fn anchor(&self, block: BlockId) -> usize {
        self.0[block].anchor
    }

    pub fn picture(&self, root: BlockId) -> String {
        let (mut picture, mut row) = (String::new(), vec![(root, 0)]);
        while !row.is_empty() {
            let mut column = 0;
            for (index, left) in std::mem::take(&mut row) {
                let Block { top, indent, below, .. } = &self.0[index];
                picture.extend(std::iter::repeat_n(' ', (left + indent).saturating_sub(column)));
                picture.push_str(top);
                column = left + indent + top.width();
                row.extend(
                    below.iter().flat_map(|&[a, b]| [(a, left), (b, left + self.0[a].width + 1)]),
                );
            }
            picture.extend((!row.is_empty()).then_some('\n'));
        }
        picture
    }
}
