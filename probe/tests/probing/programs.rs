//! The programs that the tests question: an engine behind a table, with some habit or fault.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{BufWriter, Write};
use std::time::Duration;

use prec_oracle::{Engine, Engines, Parser, Verdict};
use prec_probe::syntax::{Grammar, Kind, Node, Tree};
use prec_probe::{Probe, Program};

/// The input on which some programs fail.
pub const FATAL: &str = "a * b ^ c";

/// A probe of the program in this `role`, behind the grammar `file`.
pub fn probe(role: &str, file: &str) -> Probe {
    Probe::new(program(role, file, "")).random(300)
}

pub fn program(role: &str, file: &str, more: &str) -> Program {
    let own = std::env::current_exe().unwrap();
    let command = shlex::try_join([own.to_str().unwrap(), "--as", role, file]).unwrap();
    Program::new(&format!("{command} {more}")).unwrap()
}

pub fn builtin(name: &str) -> (Grammar, &'static str) {
    let text = Grammar::BUILTINS.iter().find(|builtin| builtin.name == name).unwrap().text;
    (Grammar::from_toml(text).unwrap(), text)
}

pub fn act(role: &str, file: &str, argument: Option<&String>) {
    let engines = Engines::new(&Grammar::from_toml(file).unwrap());
    let mut parser = engines.parser(Engine::KPrecedence);
    if let Some(text) = argument {
        let answer = answer(role, text, &mut parser).unwrap_or_else(|| std::process::exit(1));
        return println!("a tree:\n{answer}");
    }
    // Whatever is in the buffer is lost in a death.
    let mut out = BufWriter::new(std::io::stdout());
    for (number, line) in std::io::stdin().lines().map(Result::unwrap).enumerate() {
        match role {
            "dies" if line == FATAL => {
                eprintln!("out of \x1b[31mluck");
                std::process::exit(3)
            }
            "hangs" if line == FATAL => std::thread::sleep(Duration::from_secs(1000)),
            "floods" if line == FATAL => while write!(out, "more").is_ok() {},
            "babbles" if line == FATAL => while writeln!(out, "more").is_ok() {},
            "warns" => eprintln!("warning: {line}"),
            "greets" if number == 0 => writeln!(out, "Welcome").unwrap(),
            "reads one" if number > 0 => return,
            "counts" => write!(out, "{number}").unwrap(),
            _ => {}
        }
        match answer(role, &line, &mut parser) {
            None if role == "skips errors" => {}
            None if role == "dies of errors" => std::process::exit(1),
            answer => writeln!(out, "{}", answer.as_deref().unwrap_or("error: no")).unwrap(),
        }
    }
}

fn answer(role: &str, text: &str, parser: &mut Parser<'_>) -> Option<String> {
    let text = match role {
        "constant" => return Some("ok".to_owned()),
        "refuses" => return None,
        "drops parentheses" => return Some(text.replace("( ", "").replace(" )", "")),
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
        _ => text,
    };
    let Verdict::Tree(tree) = parser.parse(text) else { return None };
    Some(match role {
        "positions" => tree.json().to_string(),
        "evaluates" => value(tree)?.to_string(),
        "flattens" => flattened(tree.root()),
        "prints all" => tree.parenthesised().to_string(),
        _ if role.starts_with("prints") => printed(tree.root(), role),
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
    tree.fold(|node, args| match (node.op(), &args.collect::<Option<Vec<i64>>>()?[..]) {
        (_, []) => Some(node.text().parse().unwrap_or(0)),
        ("-", [a]) => a.checked_neg(),
        ("+", &[a, b]) => a.checked_add(b),
        ("-", &[a, b]) => a.checked_sub(b),
        ("*", &[a, b]) => a.checked_mul(b),
        ("/", &[a, b]) => a.checked_div(b),
        (_, &[a, b]) => a.checked_pow(b.try_into().ok()?),
        _ => None,
    })
}

/// A run is one node, unless parentheses part it.
fn flattened(node: Node<'_>) -> String {
    fn items(node: Node<'_>) -> String {
        let is_run = |arg: Node<'_>| arg.op() == node.op() && arg.span().start == node.span().start;
        node.args().map(|arg| if is_run(arg) { items(arg) } else { flattened(arg) }).collect()
    }
    format!("({} {})", if node.kind() == Kind::Leaf { node.text() } else { node.op() }, items(node))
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
