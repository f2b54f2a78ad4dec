//! A translator into a language that has the same forms, with other tokens and on other levels.

use std::io::{BufRead, BufReader, BufWriter, Read, Write};

use prec_probe::syntax::{Builder, Form, Grammar, Kind, Node, Printer};

pub const DIVIDER: &str = "\n# The target\n";

/// The tokens of the form at `index` in the source.
fn tokens(source: &Grammar, index: usize) -> Vec<String> {
    (0..source.pattern(source.forms()[index]).tokens.len())
        .map(|at| format!("t{index}_{at}"))
        .collect()
}

pub fn target_file(source: &Grammar, rng: &mut fastrand::Rng) -> String {
    let mut levels = vec![std::collections::BTreeMap::<&str, Vec<String>>::new(); rng.usize(2..6)];
    let mut brackets = Vec::new();
    for (index, operator) in source.forms().iter().enumerate() {
        let (mut pattern, mut tokens) = (source.pattern(*operator).clone(), tokens(source, index));
        pattern.tokens.clone_from(&tokens);
        let (key, declaration) = match operator.form {
            Form::Infix | Form::Adjacent => ("infix", format!("{:?}", tokens[0])),
            Form::Prefix => ("prefix", format!("{:?}", tokens[0])),
            Form::Postfix => ("postfix", format!("{:?}", tokens[0])),
            Form::Apply | Form::Bracket => {
                tokens.insert(1, ",".to_owned());
                ("apply", format!("{tokens:?}"))
            }
            _ => ("mixfix", format!("'{pattern}'")),
        };
        let level = rng.usize(..levels.len());
        match operator.form {
            Form::Bracket => brackets.push(declaration),
            _ => levels[level].entry(key).or_default().push(declaration),
        }
    }
    let mut file = format!("brackets = [{}]\n", brackets.join(", "));
    for level in levels.iter().filter(|it| !it.is_empty()) {
        file += &format!("[[level]]\nassoc = '{}'\n", ["left", "right"][rng.usize(..2)]);
        file.extend(level.iter().map(|(key, all)| format!("{key} = [{}]\n", all.join(", "))));
    }
    file
}

pub struct Translator {
    source: Grammar,
    target: Grammar,
    table: m2_levels::Table,
    printer: Printer,
}

impl Translator {
    pub fn new(source: &Grammar, target: &Grammar) -> Self {
        let (table, printer) = (m2_levels::Table::lower(source), Printer::new(target));
        Self { source: source.clone(), target: target.clone(), table, printer }
    }

    fn index(&self, node: Node<'_>) -> Option<usize> {
        self.source.forms().iter().position(|it| self.source.pattern(*it) == node.pattern())
    }

    /// With the fewest parentheses.
    pub fn right(&self, text: &str) -> Option<String> {
        let (mut parser, mut builder) =
            (m2_levels::Parser::new(&self.table), Builder::new(&self.target));
        parser.parse(text).ok()?.fold(|node, args| {
            let count = args.collect::<Option<Vec<()>>>()?.len();
            if node.kind() == Kind::Leaf {
                builder.leaf(node.text());
            } else {
                let first = &tokens(&self.source, self.index(node)?)[0];
                let mut forms = self.target.forms().iter();
                builder
                    .form(*forms.find(|it| self.target.pattern(**it).tokens[0] == *first)?, count);
            }
            Some(())
        })?;
        self.printer.print(builder.tree().ok()?).ok()
    }

    /// For a tree of two operators, its outer form, its hole and its inner form.
    pub fn edge(&self, text: &str) -> Option<[usize; 3]> {
        let mut parser = m2_levels::Parser::new(&self.table);
        let root = parser.parse(text).ok()?.root();
        let inner: Vec<_> =
            root.args().enumerate().filter(|it| it.1.kind() != Kind::Leaf).collect();
        let &[(hole, child)] = &inner[..] else { return None };
        let is_lone = child.args().all(|it| it.kind() == Kind::Leaf);
        Some([self.index(root)?, hole, self.index(child)?]).filter(|_| is_lone)
    }
}

/// `fault` is empty, or an [edge](Translator::edge) whose parentheses it drops.
pub fn act(fault: &str, files: &str) {
    let [source, target] = <[&str; 2]>::from(files.split_once(DIVIDER).unwrap())
        .map(|it| Grammar::from_toml(it).unwrap());
    let translator = Translator::new(&source, &target);
    let (mut input, mut out) =
        (BufReader::new(std::io::stdin()), BufWriter::new(std::io::stdout()));
    while let Some(line) = input.by_ref().lines().next().map(Result::unwrap) {
        let text = translator.right(&line).unwrap_or("error".to_owned());
        let is_faulty = !fault.is_empty()
            && translator.edge(&line).is_some_and(|it| format!("{it:?}") == fault);
        writeln!(out, "{}", if is_faulty { text.replace(['(', ')'], " ") } else { text }).unwrap();
        if input.buffer().is_empty() {
            out.flush().unwrap();
        }
    }
}
