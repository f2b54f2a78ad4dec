//! Parsers and evaluators, by role.

use std::hash::{DefaultHasher, Hash, Hasher};

use prec_oracle::{Parser, Verdict};
use prec_probe::syntax::{Kind, Node, Tree};

pub fn answer(role: &str, text: &str, parser: &mut Parser<'_>) -> Option<String> {
    let words: Vec<&str> = text.split(' ').collect();
    let has = |wanted: &[&str]| {
        words
            .windows(wanted.len())
            .any(|run| run.iter().zip(wanted).all(|(word, it)| word == it || *it == "_"))
    };
    let text = match role {
        "constant" => return Some("ok".to_owned()),
        "refuses" => return None,
        "drops parentheses" if matches!(parser.parse(text), Verdict::Tree(_)) => {
            return Some(text.replace("( ", "").replace(" )", ""));
        }
        // `+` beats `*`, which beats `^`, which beats `+`.
        "circular" if text == "a + b * c" => "( a + b ) * c",
        "circular" if text == "a * b + c" => "a * ( b + c )",
        "circular" if text == "a * b ^ c" => "( a * b ) ^ c",
        "circular" if text == "a ^ b * c" => "a ^ ( b * c )",
        "allows a trailing sign" => &text.replace("+ )", "+ z )"),
        "ignores the end" => match parser.parse(text) {
            Verdict::Rejected(error) => &text[..error.span().start as usize],
            _ => text,
        },
        "slips on the third" => &slip(text),
        "rejects a nested middle" if has(&["?", "_", "?"]) => return None,
        "rejects a tuple" if has(&["(", "_", ",", "_", ")"]) => return None,
        "rejects long text"
            if text.matches(['+', '-', '*', '^', '<', ',', '?', 'r']).count() > 2 =>
        {
            return None;
        }
        "trips on two spaces" => &text.replace("*  ", "+ "),
        "dies of its argument" => {
            eprintln!("usage: parse FILE\n\n{}", "  --option\n".repeat(9));
            std::process::exit(2)
        }
        "dies with a long trace" => {
            eprintln!(
                "Error: no module `mine`\n{}Runtime v20",
                "    at a frame (file.js:1:1)\n".repeat(9000)
            );
            std::process::exit(1)
        }
        "wants a string after escape"
            if text.split("escape").skip(1).any(|it| !it.trim_start().starts_with(['\'', '('])) =>
        {
            return None;
        }
        "evaluates, without the parentheses of a mask"
            if has(&["(", "_", "&", "_", ")", ">"]) || has(&[">", "(", "_", "&", "_", ")"]) =>
        {
            &text.replace(['(', ')'], "")
        }
        "reads a type in angle brackets"
            if has(&["is", "_", "<", "_", ">", "_"]) && !text.contains('(') =>
        {
            return Some(format!("generic {text}"));
        }
        "dies under a shell" if text == "a + b + c" => std::process::exit(139),
        "wants its sign close" if text.starts_with("- ") => return None,
        "dies beside a remainder" if has(&["%"]) && words.len() > 3 && words[0] != "(" => {
            std::process::exit(3)
        }
        _ => text,
    };
    let Verdict::Tree(tree) = parser.parse(text) else { return None };
    Some(match role {
        "positions" => tree.json().to_string(),
        "evaluates" | "evaluates, without the parentheses of a mask" => value(tree)?.to_string(),
        "flattens" => flattened(tree.root()),
        "evaluates, with an address for a negation" if text.contains("- -") => {
            format!("<object at {:#x}>", std::time::UNIX_EPOCH.elapsed().unwrap().as_nanos())
        }
        "evaluates, with an address for a negation" => value(tree)?.to_string(),
        "marks a product in parentheses" => marked(tree, "*"),
        "marks adjacency in parentheses" => marked(tree, ""),
        "marks a list in parentheses" => marked(tree, ","),
        "sorts its sums" => normal(tree.root()),
        "folds constants" => value(tree)
            .filter(|_| !text.contains(char::is_alphabetic))
            .map_or(tree.to_string(), |it| it.to_string()),
        _ => {
            let mut hasher = DefaultHasher::new();
            let own = |node: Node<'_>| {
                format!("{:?} {} {:?}", node.kind(), node.op(), node.words().collect::<Vec<_>>())
            };
            let leaf = |node: Node<'_>| {
                if node.kind() == Kind::Leaf { node.text().to_owned() } else { own(node) }
            };
            tree.fold(|node, args| format!("({} {})", leaf(node), args.collect::<String>()))
                .hash(&mut hasher);
            hasher.finish().to_string()
        }
    })
}

/// Three subtractions in a row group wrongly at the end.
fn slip(text: &str) -> String {
    let mut words: Vec<&str> = text.split(' ').collect();
    let is_run = |run: &[&str]| {
        run.iter().enumerate().all(|(at, it)| {
            if at % 2 == 1 { *it == "-" } else { it.starts_with(char::is_alphabetic) }
        })
    };
    if let Some(at) = words.windows(7).position(is_run) {
        words.insert(at + 7, ")");
        words.insert(at + 4, "(");
    }
    words.join(" ")
}

fn value(tree: Tree<'_>) -> Option<i64> {
    tree.fold(|node, args| {
        match (
            if node.kind() == Kind::Chain { "<" } else { node.op() },
            &args.collect::<Option<Vec<i64>>>()?[..],
        ) {
            (_, []) => Some(node.text().parse().unwrap_or(0)),
            ("-", [a]) => a.checked_neg(),
            ("+", &[a, b]) => a.checked_add(b),
            ("-", &[a, b]) => a.checked_sub(b),
            ("*", &[a, b]) => a.checked_mul(b),
            ("/", &[a, b]) => a.checked_div(b),
            ("&", &[a, b]) => Some(a & b),
            // Every number is true, as in Lua.
            ("and", &[_, b]) => Some(b),
            ("<" | ">", operands) => {
                let holds = |(sign, pair): (&str, &[i64])| {
                    if sign == "<" { pair[0] < pair[1] } else { pair[0] > pair[1] }
                };
                Some(signs(node).zip(operands.windows(2)).all(holds).into())
            }
            (_, &[a, b]) => a.checked_pow(b.try_into().ok()?),
            _ => None,
        }
    })
}

/// The operators between the operands of `node`.
fn signs(node: Node<'_>) -> impl Iterator<Item = &str> {
    let source = node.subtree().source();
    let gap = move |(left, right): (Node<'_>, Node<'_>)| {
        &source[left.span().end as usize..right.span().start as usize]
    };
    node.args().zip(node.args().skip(1)).map(gap).map(|it| it.trim_matches([' ', '(', ')']))
}

/// A run is one node, unless parentheses part it. `+` and `-` make one run.
fn flattened(node: Node<'_>) -> String {
    fn items(node: Node<'_>) -> String {
        let level = |it: Node<'_>| (it.args().count() == 2).then(|| it.op().replace('-', "+"));
        let is_run = |arg: Node<'_>| {
            level(arg).is_some()
                && level(arg) == level(node)
                && arg.span().start == node.span().start
        };
        node.args()
            .map(|arg| if is_run(arg) { items(arg) } else { flattened(arg) })
            .collect::<String>()
            + node.op()
    }
    if node.kind() == Kind::Leaf {
        format!("{} ", node.text())
    } else {
        format!("({})", items(node))
    }
}

/// Parentheses around `operator` leave a mark.
fn marked(tree: Tree<'_>, operator: &str) -> String {
    tree.fold(|node, args| {
        let (before, after) = (
            &tree.source()[..node.span().start as usize],
            &tree.source()[node.span().end as usize..],
        );
        let is_marked = args.len() == 2
            && node.op() == operator
            && before.trim_end().ends_with('(')
            && after.trim_start().starts_with(')');
        let label = if node.kind() == Kind::Leaf { node.text() } else { node.op() };
        format!("({label} {} {is_marked})", args.collect::<String>())
    })
}

/// As in computer algebra, a sum has neither nesting nor order.
fn normal(node: Node<'_>) -> String {
    fn terms(node: Node<'_>) -> Vec<String> {
        if node.op() == "+" { node.args().flat_map(terms).collect() } else { vec![normal(node)] }
    }
    match node.op() {
        _ if node.kind() == Kind::Leaf => node.text().to_owned(),
        "+" => format!(
            "(+ {:?})",
            terms(node)
                .into_iter()
                .collect::<std::collections::BinaryHeap<_>>()
                .into_sorted_vec()
                .join(" ")
        ),
        other => format!("({other} {})", node.args().map(normal).collect::<Vec<_>>().join(" ")),
    }
}
