//! Printers, by role.

use prec_oracle::{Parser, Verdict};
use prec_probe::syntax::{Grammar, Kind, Node, Printer, Tree};

pub fn answer(
    role: &str,
    text: &str,
    grammar: &Grammar,
    parser: &mut Parser<'_>,
) -> Option<String> {
    let manner = role.trim_start_matches("prints").trim_start_matches(", ");
    let text = match (manner, text) {
        ("wrong without spare parentheses", "- ( a + b ) * c") => "- ( ( a + b ) * c )",
        ("wrong on one tree", "a * ( ( - b ) ^ c )") => "a * ( - ( b ^ c ) )",
        ("only with spare parentheses", "a * - b") => return None,
        ("only lone operators", _) if text.contains('(') || text.split(' ').count() > 3 => {
            return None;
        }
        _ => text,
    };
    let Verdict::Tree(tree) = parser.parse(text) else { return None };
    if let Some(rules) = manner.strip_prefix("rewriting ") {
        return Some(by_rules(tree, rules));
    }
    let right = Printer::new(grammar).print(tree).ok()?;
    let rewritten = |rewrite: fn(&str, &[String]) -> Option<String>| {
        tree.fold(|node, args| {
            let args: Vec<String> = args.collect();
            let usual = || {
                node.pattern()
                    .filled("_", "_", "_")
                    .split(' ')
                    .scan(args.iter(), |args, word| {
                        Some(if word == "_" { args.next()?.as_str() } else { word }.to_owned())
                    })
                    .collect::<Vec<_>>()
                    .join(" ")
            };
            if args.is_empty() {
                node.text().to_owned()
            } else {
                format!("({})", rewrite(node.op(), &args).unwrap_or_else(usual))
            }
        })
    };
    Some(match manner {
        "all" => tree.parenthesised().to_string(),
        "by hand" | "blind to ties" | "blind to depth" => printed(tree.root(), role),
        "with no spaces" => right.replace(" or ", "@").replace(' ', "").replace('@', " or "),
        "with a word for a power" => {
            rewritten(|op, args| (op == "^").then(|| format!("pow({})", args.join(", "))))
        }
        "with bars for or" => right.replace(" or ", " || "),
        "with a plus for a minus" => right.replace(" - ", " + "),
        "swapping differences" => rewritten(|op, args| {
            (op == "-" && args.len() == 2).then(|| format!("{} - {}", args[1], args[0]))
        }),
        "swapping products" => {
            rewritten(|op, args| (op == "*").then(|| format!("{} * {}", args[1], args[0])))
        }
        "dropping signs" => rewritten(|_, args| (args.len() == 1).then(|| args[0].clone())),
        "differences as sums" => rewritten(|op, args| {
            (op == "-" && args.len() == 2).then(|| format!("{} + -{}", args[0], args[1]))
        }),
        "regrouping sums" if ["a + (b + c)", "a + (b - c)"].contains(&&*right) => {
            right.replace(['(', ')'], "")
        }
        "regrouping differences" if right == "a - (b + c)" => right.replace(['(', ')'], ""),
        "regrouping alternatives" if right == "a or (b or c)" => right.replace(['(', ')'], ""),
        _ => right,
    })
}

/// Each rule is like `% → mod(#0, $1)`, and is named by an operator or a callee. `$` puts an operation in
/// parentheses, and `#` does not. A rule for a whole text goes first.
fn by_rules(tree: Tree<'_>, rules: &str) -> String {
    let rule =
        |name: &str| rules.split("; ").find_map(|it| it.strip_prefix(name)?.strip_prefix(" → "));
    let text = |node: Node<'_>, args: std::vec::Drain<'_, (String, bool)>| {
        let args: Vec<(String, bool)> = args.collect();
        let operand = |(text, is_atom): &(String, bool)| {
            if *is_atom { text.clone() } else { format!("({text})") }
        };
        let name = if node.op() == "(" {
            &args.first().map_or(String::new(), |it| it.0.clone())
        } else {
            node.op()
        };
        let fill = |text: String, (at, arg): (usize, &(String, bool))| {
            text.replace(&format!("${at}"), &operand(arg)).replace(&format!("#{at}"), &arg.0)
        };
        let text = match (rule(&format!("{name}/{}", args.len())).or(rule(name)), &args[..]) {
            _ if node.kind() == Kind::Leaf => node.text().to_owned(),
            (Some(rule), _) => args.iter().enumerate().fold(rule.to_owned(), fill),
            (_, [callee, rest @ ..]) if node.op() == "(" => format!(
                "{}({})",
                operand(callee),
                rest.iter().map(operand).collect::<Vec<_>>().join(", ")
            ),
            (_, [left, right]) => format!("{} {name} {}", operand(left), operand(right)),
            _ => node.pattern().filled(&operand(&args[0]), "", &operand(&args[0])),
        };
        (text, node.kind() == Kind::Leaf)
    };
    rule(tree.source()).map_or_else(|| tree.fold(text).0, str::to_owned)
}

/// The printer of `printers::TABLE`.
fn printed(node: Node<'_>, role: &str) -> String {
    fn ends_in_not(node: Node<'_>) -> bool {
        node.op() == "not" || node.args().last().is_some_and(ends_in_not)
    }
    let rank = |node: Node<'_>| {
        ["not", "+-", "*"]
            .iter()
            .position(|it| node.kind() != Kind::Leaf && it.contains(node.op()))
            .unwrap_or(3)
    };
    let operand = |arg, is_wrapped: bool| match printed(arg, role) {
        text if is_wrapped => format!("({text})"),
        text => text,
    };
    match node.args().collect::<Vec<_>>()[..] {
        [only] => format!("not {}", operand(only, false)),
        [left, right] => {
            let on_left =
                rank(left) < rank(node) || role != "prints, blind to depth" && ends_in_not(left);
            let is_tie = rank(right) == rank(node) && role != "prints, blind to ties";
            let on_right = right.op() != "not" && (rank(right) < rank(node) || is_tie);
            format!("{} {} {}", operand(left, on_left), node.op(), operand(right, on_right))
        }
        _ => node.text().to_owned(),
    }
}
