//! Draws a tree as SVG.

use maud::{Markup, html};
use prec_syntax::{Event, Kind, Tree};
use serde::{Deserialize, Serialize};
use unicode_width::UnicodeWidthStr;

/// The style sets a 14-pixel monospace font, whose characters are narrower than this.
const CHARACTER: f64 = 9.0;
const PADDING: f64 = 14.0;
const GAP: f64 = 8.0;
const ROW: f64 = 40.0;
const BOX: f64 = 24.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Node {
    pub caption: String,
    pub args: usize,
    pub index: usize,
}

impl Node {
    /// The nodes of `tree`, in post-order.
    pub fn all_of(tree: Tree<'_>) -> Vec<Self> {
        let node = |event| {
            let Event::Leave(node) = event else { return None };
            // Every inner node of Bunda-Gerth's is a bond, so its category says all.
            let category = node.category().filter(|_| node.kind() == Kind::Bond);
            let caption = category.map_or_else(|| node.caption(), str::to_owned);
            Some(Self { caption, args: node.args().count(), index: node.index() })
        };
        tree.walk().filter_map(node).collect()
    }
}

#[derive(Clone, Default)]
struct Place {
    /// The width of its subtree, and where that starts.
    width: f64,
    left: f64,
    depth: f64,
    args: Vec<usize>,
}

impl Place {
    fn centre(&self) -> (f64, f64) {
        (self.left + self.width / 2.0, self.depth * ROW + BOX / 2.0 + 1.0)
    }
}

/// `nodes` are in post-order.
pub fn tree(nodes: &[Node]) -> Markup {
    let own_width = |node: &Node| node.caption.width() as f64 * CHARACTER + PADDING;
    let (mut places, mut waiting) = (Vec::<Place>::new(), Vec::new());
    for (index, node) in nodes.iter().enumerate() {
        let args = waiting.split_off(waiting.len().saturating_sub(node.args));
        let below: f64 = args.iter().map(|&arg: &usize| places[arg].width).sum();
        places.push(Place { width: below.max(own_width(node) + GAP), args, ..Place::default() });
        waiting.push(index);
    }
    for index in (0..places.len()).rev() {
        let Place { width, left, depth, args } = places[index].clone();
        let mut left =
            left + (width - args.iter().map(|&arg| places[arg].width).sum::<f64>()) / 2.0;
        for arg in args {
            (places[arg].left, places[arg].depth) = (left, depth + 1.0);
            left += places[arg].width;
        }
    }
    let Some(root) = places.last() else { return html! {} };
    let height = places.iter().map(|place| place.depth).fold(0.0, f64::max) * ROW + BOX + 2.0;
    html! {
        svg.tree width=(root.width) height=(height) viewBox={ "0 0 " (root.width) " " (height) } style={ "--width:" (root.width) "px;--height:" (height) "px" } role="img" aria-label="The tree" {
            @for (node, place) in nodes.iter().zip(&places) {
                @let (x, y) = place.centre();
                g data-index=(node.index) {
                    @for (to_x, to_y) in place.args.iter().map(|&arg| places[arg].centre()) {
                        line x1=(x) y1=(y + BOX / 2.0) x2=(to_x) y2=(to_y - BOX / 2.0) {}
                    }
                    rect.leaf[node.args == 0] x=(x - own_width(node) / 2.0) y=(y - BOX / 2.0) width=(own_width(node)) height=(BOX) rx="6" {}
                    text x=(x) y=(y + 5.0) { (node.caption) }
                }
            }
        }
    }
}
