//! Holds a printer to a table: its text for a tree must parse back to that tree.

mod outcome;
mod trees;

use std::collections::HashSet;

pub use outcome::{Loss, Printed};
use prec_oracle::shrink;
use prec_syntax::engine::printable;
use prec_syntax::{Grammar, Kind, Node, Symbol, Tree};

use crate::check::EXCEPTED;
use crate::generate::{Generator, classes};
use crate::notation::{ATOM, Notation, Operator, fill, tidy};
use crate::program::{Answer, Session};
use crate::table::{Table, nodes, range};
use crate::{Error, LeftOut, Probe, Progress};

const TREES_AT_ONCE: usize = 10_000;
const MOST_SHRUNK: usize = 10;
const MOST_OPERATORS: u32 = 10;

enum Finding {
    Kept(String),
    Lost(String),
    LeftOut(&'static str, String),
}

/// An operator, where its operand stands, and that operand's operator.
type Edge = (Option<usize>, &'static str, Option<usize>);

struct Trial<'a> {
    probe: &'a Probe,
    session: Session<'a>,
    notation: &'a Notation,
    /// It reads templates.
    plain: Table,
    /// It reads the printer's texts, in which two tokens may have run into a comment.
    table: Table,
    atoms: Vec<String>,
    /// Those that lose their parentheses with nothing else around.
    faulty: HashSet<Edge>,
    printed: Printed,
}

pub(crate) fn run(
    probe: &Probe,
    grammar: &Grammar,
    progress: &dyn Fn(Progress),
) -> Result<Printed, Error> {
    let notation = Notation::of(grammar)?;
    let mut trial = Trial {
        probe,
        session: Session::new(&probe.program, progress),
        notation: &notation,
        plain: Table::for_templates(grammar),
        table: Table::new(grammar),
        atoms: if probe.atoms.is_empty() { notation.names() } else { probe.atoms.clone() },
        faulty: HashSet::new(),
        printed: Printed {
            command: probe.program.to_string(),
            seed: probe.seed,
            seed_text: probe.seed_text(),
            ..Printed::default()
        },
    };
    let known = trial.calibrate()?;
    let operators =
        |indices: &[usize]| indices.iter().map(|&it| &notation.operators[it]).collect::<Vec<_>>();
    trial.session.task = "Small trees";
    for (template, text) in trial.tally(trees::of_two(&operators(&known)))? {
        let edges = trial.plain.read(&template, |tree| trial.edges(tree)).unwrap_or_default();
        trial.faulty.extend(edges);
        trial.record(&template, &text);
    }
    let one_per_class: Vec<usize> =
        classes(grammar, &notation, &known).iter().map(|it| it[0]).collect();
    for (template, text) in trial.tally(trees::of_three(&operators(&one_per_class)))? {
        trial.record(&template, &text);
    }

    trial.session.task = "Random trees";
    let (small, mut lost) = (trial.printed.trees, Vec::new());
    let mut generator = Generator::new(grammar, &notation, &known, probe.seed);
    for done in (0..probe.random).step_by(TREES_AT_ONCE) {
        let count = TREES_AT_ONCE.min(probe.random - done);
        lost.extend(
            trial.tally((0..count).map(|_| generator.expression(MOST_OPERATORS, 100)).collect())?,
        );
        lost.sort_by_key(|(template, _)| template.len());
        lost.truncate(MOST_SHRUNK);
    }
    trial.session.task = "Shrinking";
    lost.into_iter().try_for_each(|(template, text)| trial.record_smallest(&template, text))?;
    let Trial { printed, session, .. } = trial;
    Ok(Printed { random: printed.trees - small, failures: session.failures, ..printed })
}

impl Trial<'_> {
    /// It gives the operators that come back as they went.
    fn calibrate(&mut self) -> Result<Vec<usize>, Error> {
        if let Some(atom) = self.atoms.iter().find(|atom| !self.table.is_atom(atom)) {
            let atom = printable(atom);
            return Err(Error(format!(
                "`{atom}` is no atom of the grammar. Name some with `--atoms`"
            )));
        }
        self.session.atom.clone_from(&self.atoms[0]);
        let alone = self.notation.operators.iter().map(Operator::alone);
        let first = self.findings(&[ATOM.to_owned()])?.remove(0);
        let (mut known, mut fault) = (Vec::new(), None);
        if let Finding::Kept(_) = first {
            for (index, finding) in
                self.findings(&alone.collect::<Vec<_>>())?.into_iter().enumerate()
            {
                match finding {
                    Finding::Kept(_) => known.push(index),
                    _ => self.printed.lacking.push(self.notation.operators[index].name()),
                }
            }
        } else if let Finding::Lost(text) | Finding::LeftOut(_, text) = first {
            let atom = &self.atoms[0];
            fault = Some(match self.session.failures.first() {
                Some(failure) => format!("the printer cannot be used. {failure}"),
                None => format!(
                    "for `{atom}` the printer must write `{atom}`, and not `{}`",
                    printable(&text)
                ),
            });
        }
        match fault {
            None if !known.is_empty() => Ok(known),
            None => Err(Error("the printer gives back none of the operators".to_owned())),
            Some(fault) => Err(Error(fault + self.session.program.hint())),
        }
    }

    fn spell(&self, template: &str) -> String {
        let mut atoms = self.atoms.iter().cycle();
        fill(template, || atoms.next().map_or("", String::as_str))
    }

    fn findings(&mut self, templates: &[String]) -> Result<Vec<Finding>, Error> {
        let texts: Vec<String> = templates.iter().map(|template| self.spell(template)).collect();
        let answers = self.session.ask(&texts)?;
        let finding = |given: &String| match &answers[&**given] {
            _ if let Some(pattern) = self.probe.exception(given) => {
                Finding::LeftOut(EXCEPTED, pattern.to_owned())
            }
            Answer::Failed => Finding::LeftOut("the program failed on them", String::new()),
            Answer::Rejected(message) => {
                Finding::LeftOut("the program rejects them", message.to_string())
            }
            answer if !answer.is_whole() => {
                Finding::LeftOut("the answer is too long", String::new())
            }
            answer => match self.table.read(given, |tree| self.table.reads_as(answer.text(), tree))
            {
                Ok(true) => Finding::Kept(answer.text().to_owned()),
                Ok(false) => Finding::Lost(answer.text().to_owned()),
                Err(_) => Finding::LeftOut("the grammar cannot write them", String::new()),
            },
        };
        Ok(texts.iter().map(finding).collect())
    }

    /// Whether `template` is a tree in which no edge is known to be faulty.
    fn is_news(&self, template: &str) -> bool {
        let is_new =
            |tree: Tree<'_>| !self.edges(tree).iter().any(|edge| self.faulty.contains(edge));
        self.plain.read(template, is_new).unwrap_or(false)
    }

    /// Counts `templates`, and gives those that the printer changes, with its text.
    fn tally(&mut self, mut templates: Vec<String>) -> Result<Vec<(String, String)>, Error> {
        templates.retain(|template| self.is_news(template));
        let mut lost = Vec::new();
        for (finding, template) in self.findings(&templates)?.into_iter().zip(templates) {
            match finding {
                Finding::Kept(text) => self.count_needless(&text),
                Finding::Lost(text) => lost.push((template, text)),
                Finding::LeftOut(class, message) => {
                    let input = self.spell(&template);
                    LeftOut::count(&mut self.printed.left_out, class, &message, &input);
                    continue;
                }
            }
            self.printed.trees += 1;
        }
        Ok(lost)
    }

    /// Takes out one pair after another, for as long as the tree stays.
    fn count_needless(&mut self, text: &str) {
        let (mut open, mut lean, mut count) = (Vec::new(), text.to_owned(), 0);
        let _ = self.table.read(text, |tree| {
            for token in self.table.grammar().tokens(text) {
                if token.symbol == Symbol::OPEN {
                    open.push(token.span);
                } else if let Some(start) = open.pop_if(|_| token.symbol == Symbol::CLOSE) {
                    let mut leaner = lean.clone();
                    for span in [start, token.span] {
                        leaner.replace_range(range(span), &" ".repeat(range(span).len()));
                    }
                    if self.table.reads_as(&leaner, tree) {
                        (lean, count) = (leaner, count + 1);
                    }
                }
            }
        });
        self.printed.needless += count;
        if count > 0
            && self.printed.needless_example.as_ref().is_none_or(|it| it.len() > text.len())
        {
            self.printed.needless_example = Some(printable(text).into_owned());
        }
    }

    fn edges(&self, tree: Tree<'_>) -> Vec<Edge> {
        let edges = nodes(tree).flat_map(|parent| operations(parent).map(move |it| (parent, it)));
        let index = |node| self.notation.index_of(node);
        edges.map(|(parent, (place, arg))| (index(parent), place, index(arg))).collect()
    }

    fn record_smallest(&mut self, template: &str, mut text: String) -> Result<(), Error> {
        let grammar = self.plain.grammar().clone();
        let spans = |text: &str| grammar.tokens(text).map(|token| token.span).collect();
        let smallest = shrink(template, spans, ATOM, |candidates| {
            // A cut that leaves an operation bare would test the program's parser, and not its printer.
            let is_tree = |template: &String| {
                let full =
                    self.plain.read(template, |tree| self.plain.parenthesise(tree, |_, _| true));
                full.is_ok_and(|full| full == *template) && self.is_news(template)
            };
            let places: Vec<usize> =
                (0..candidates.len()).filter(|&it| is_tree(&candidates[it])).collect();
            let trees: Vec<String> = places.iter().map(|&it| candidates[it].clone()).collect();
            for (finding, place) in self.findings(&trees)?.into_iter().zip(places) {
                if let Finding::Lost(printed) = finding {
                    text = printed;
                    return Ok(Some(place));
                }
            }
            Ok(None)
        })?;
        self.record(&smallest, &text);
        Ok(())
    }

    /// A tree of two operators is a kind of its own. Deeper ones are of one kind if the same innermost
    /// operator is in the same place.
    fn record(&mut self, template: &str, text: &str) {
        let name = |node: Node<'_>| {
            self.notation
                .index_of(node)
                .map_or("a chain".to_owned(), |it| self.notation.operators[it].name())
        };
        let Ok((outer, places, inner)) = self.plain.read(template, |tree| {
            let (mut node, mut places) = (tree.root(), Vec::new());
            while let Some((place, arg)) =
                operations(node).max_by_key(|it| nodes(it.1.subtree()).count())
            {
                places.insert(0, place);
                node = arg;
            }
            (name(tree.root()), places, name(node))
        }) else {
            return;
        };
        let place = if places.is_empty() { "the whole".to_owned() } else { places.join(" of ") };
        let is_known = |it: &Loss| {
            it.inner == inner && it.place == place && (places.len() > 1 || it.outer == outer)
        };
        if !self.printed.losses.iter().any(is_known) {
            let reads_as = self.table.read(text, |tree| tree.parenthesised().to_string()).ok();
            let (input, printed) = (tidy(&self.spell(template)), printable(text).into_owned());
            self.printed.losses.push(Loss { inner, place, outer, input, printed, reads_as });
        }
    }
}

/// The operands of `node` that are no leaves, each with its place.
fn operations(node: Node<'_>) -> impl Iterator<Item = (&'static str, Node<'_>)> {
    let (pattern, last) = (node.pattern(), node.args().count().saturating_sub(1));
    let place = move |index: usize| match (
        pattern.has_left && index == 0,
        pattern.has_right && index == last,
    ) {
        (true, _) => "the left operand",
        (_, true) => "the right operand",
        _ => "an inner operand",
    };
    node.args()
        .enumerate()
        .filter(|it| it.1.kind() != Kind::Leaf)
        .map(move |it| (place(it.0), it.1))
}
