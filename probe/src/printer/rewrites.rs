//! What the printer writes for each operator alone, and so what it should write for a tree.
//!
//! ```text
//! a *= b  →  a = a * b        a + b  →  a + b        so        a *= ( b + c )  →  a = a * ( b + c )
//! ```

use std::collections::HashMap;

use super::trees::{Operand, Shape};
use crate::Error;
use crate::notation::ATOM;
use crate::subject::Subject;

/// A template that repeats an operand doubles the text at each depth.
const LONGEST: usize = 100_000;

/// The printer's text for a lone operation, with holes where the operands came out. The manual calls it a template.
pub struct Replacement {
    parts: Vec<Part>,
    /// Whether each operand is there at all, if only in a string or in another case.
    pub is_mentioned: Vec<bool>,
}

#[derive(Clone)]
enum Part {
    Text(String),
    /// It is bare if the name came out without its sigil, as a member does in PHP's `$a->b`.
    Hole {
        operand: usize,
        is_bare: bool,
    },
}

/// A replacement that ends with an operator between two operands.
pub struct Ending<'r> {
    pub operator: &'r str,
    pub operands: [usize; 2],
    pub is_whole: bool,
}

#[derive(Default)]
pub struct Rewrites {
    /// By the template of the lone operation. There is none if the printer gave no text for that.
    replacements: HashMap<String, Option<Replacement>>,
    /// What it writes for each atom alone, such as `$a` or `"a"`.
    atoms: HashMap<String, String>,
}

impl Rewrites {
    /// Asks about the atoms and lone operations of `shapes` that are new.
    pub fn learn(&mut self, printer: &mut Subject<'_>, shapes: &[&Shape]) -> Result<(), Error> {
        let lone = shapes.iter().flat_map(|it| &it.operations).map(|it| &it.lone);
        let mut lone: Vec<&String> =
            lone.filter(|it| !self.replacements.contains_key(*it)).collect();
        lone.sort_unstable();
        lone.dedup();
        let templates = shapes.iter().map(|it| &it.template).chain(lone.iter().copied());
        let atoms = templates.flat_map(|it| printer.atoms_in(it)).collect();
        self.learn_atoms(printer, atoms)?;
        let texts: Vec<String> = lone.iter().map(|it| printer.spell(it, 0)).collect();
        printer.session.ask(texts.iter().cloned())?;
        for (template, text) in lone.into_iter().zip(texts) {
            let answer = Some(printer.session.answer(&text)).filter(|it| it.is_accepted());
            let atoms = printer.atoms_in(template);
            let names: Vec<[&str; 2]> = atoms.iter().map(|it| [self.atom(it), bare(it)]).collect();
            let replacement = answer.map(|it| Replacement::of(it.text(), &names));
            self.replacements.insert(template.clone(), replacement);
        }
        Ok(())
    }

    pub fn learn_atoms(
        &mut self,
        printer: &mut Subject<'_>,
        mut atoms: Vec<String>,
    ) -> Result<(), Error> {
        atoms.retain(|it| !self.atoms.contains_key(it));
        printer.session.ask(atoms.iter().cloned())?;
        for atom in atoms {
            let answer = printer.session.answer(&atom);
            let written =
                if answer.is_accepted() { ungrouped(answer.text()) } else { &atom }.to_owned();
            self.atoms.insert(atom, written);
        }
        Ok(())
    }

    /// As the printer writes it.
    pub fn atom<'t>(&'t self, atom: &'t str) -> &'t str {
        self.atoms.get(atom).map_or(atom, |it| it)
    }

    pub fn of(&self, lone: &str) -> Option<&Replacement> {
        self.replacements.get(lone)?.as_ref()
    }

    /// The replacements of `shape` put into one another, each in parentheses unless its operation is `ungrouped`.
    pub fn expected(&self, shape: &Shape, atoms: &[String], ungrouped: &[usize]) -> Option<String> {
        let mut texts = vec![String::new(); shape.operations.len()];
        for (at, operation) in shape.operations.iter().enumerate().rev() {
            let replacement = self.of(&operation.lone)?;
            let is_placed = |(hole, operand): (usize, &Operand)| {
                matches!(operand, Operand::Atom(_))
                    || replacement.has_hole(hole)
                    || !replacement.is_mentioned[hole]
            };
            if replacement.is_mentioned.len() != operation.operands.len()
                || !operation.operands.iter().enumerate().all(is_placed)
            {
                return None;
            }
            let text = replacement.filled(|hole, is_bare| match operation.operands[hole] {
                Operand::Atom(index) if is_bare => bare(&atoms[index]).to_owned(),
                Operand::Atom(index) => self.atom(&atoms[index]).to_owned(),
                Operand::Operation(index) if ungrouped.contains(&index) => {
                    format!(" {} ", texts[index])
                }
                Operand::Operation(index) => format!("({})", texts[index]),
            });
            texts[at] = Some(text).filter(|it| it.len() < LONGEST)?;
        }
        texts.into_iter().next()
    }
}

impl Replacement {
    /// `names` has each operand as the printer writes it alone, and bare.
    fn of(printed: &str, names: &[[&str; 2]]) -> Self {
        let (mut rest, mut text, mut parts) = (ungrouped(printed), String::new(), Vec::new());
        while let Some(first) = rest.chars().next() {
            let stands_here = |name: &str| {
                let is_joined = |left: &str, right: &str| {
                    left.ends_with(is_in_name) && right.starts_with(is_in_name)
                };
                !name.is_empty()
                    && rest
                        .strip_prefix(name)
                        .is_some_and(|after| !is_joined(&text, name) && !is_joined(name, after))
            };
            let found = [0, 1]
                .into_iter()
                .find_map(|way| Some((names.iter().position(|it| stands_here(it[way]))?, way)));
            if let Some((operand, way)) = found {
                parts.extend([
                    Part::Text(std::mem::take(&mut text)),
                    Part::Hole { operand, is_bare: way == 1 },
                ]);
                rest = &rest[names[operand][way].len()..];
            } else {
                // A name in a string, as in `DATE_DIFF('c', b, a)`, is no place for an expression.
                let string = matches!(first, '\'' | '"').then(|| rest[1..].find(first)).flatten();
                let (passed, after) = rest.split_at(string.map_or(first.len_utf8(), |it| it + 2));
                (text, rest) = (text + passed, after);
            }
        }
        parts.push(Part::Text(text));
        let is_mentioned = |[written, bare]: &[&str; 2]| {
            words(printed).any(|it| it.eq_ignore_ascii_case(bare.trim_matches(['\'', '"'])))
                || !written.chars().all(is_in_name) && printed.contains(written)
        };
        Self { parts, is_mentioned: names.iter().map(is_mentioned).collect() }
    }

    /// With what `operand` gives for each hole, from its operand and whether it is bare.
    pub fn filled(&self, mut operand: impl FnMut(usize, bool) -> String) -> String {
        let part = |part: &Part| match *part {
            Part::Text(ref text) => text.clone(),
            Part::Hole { operand: index, is_bare } => operand(index, is_bare),
        };
        self.parts.iter().map(part).collect()
    }

    pub fn has_hole(&self, wanted: usize) -> bool {
        self.parts.iter().any(|it| matches!(it, Part::Hole { operand, .. } if *operand == wanted))
    }

    /// Whether it is one operand and nothing else, as `a` is for `+ a`.
    pub fn is_an_operand(&self) -> bool {
        self.filled(|_, _| ATOM.to_owned()) == ATOM
    }

    /// Whether it is a call, or calls in a call, and each operand a whole argument. Nothing can regroup with that.
    pub fn is_a_call(&self) -> bool {
        let text = super::meaning::squashed(&self.filled(|_, _| "\0".to_owned()));
        let is_whole = |(at, _): (usize, &str)| {
            text[..at].ends_with(['(', ',']) && text[at + 1..].starts_with([')', ','])
        };
        let arguments = text.trim_start_matches(is_in_name);
        ungrouped(arguments).len() < arguments.len() && text.match_indices('\0').all(is_whole)
    }

    pub fn ending(&self) -> Option<Ending<'_>> {
        match &self.parts[..] {
            [
                start @ ..,
                Part::Hole { operand: left, .. },
                Part::Text(between),
                Part::Hole { operand: right, .. },
                Part::Text(end),
            ] if end.is_empty() && !between.contains(['(', ')']) => {
                let is_whole = matches!(start, [Part::Text(text)] if text.is_empty());
                Some(Ending { operator: between.trim(), operands: [*left, *right], is_whole })
            }
            _ => None,
        }
    }

    /// With `atom` for each operand, and with parentheses around its [ending](Replacement::ending).
    pub fn with_ending_grouped(&self, atom: &str) -> String {
        let mut rest = self.parts.len() / 2;
        self.filled(|_, _| {
            rest -= 1;
            match rest {
                0 => format!("{atom})"),
                1 => format!("({atom}"),
                _ => atom.to_owned(),
            }
        })
    }
}

pub fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '$')
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
}

/// A name without its sigil.
fn bare(atom: &str) -> &str {
    atom.strip_prefix(['$', '@', '%']).unwrap_or(atom)
}

/// `text` without the parentheses that enclose all of it.
pub fn ungrouped(text: &str) -> &str {
    let mut text = text.trim();
    while let Some(inside) = text.strip_prefix('(').and_then(|it| it.strip_suffix(')')) {
        let depth = |depth: usize, c| {
            if c == ')' { depth.checked_sub(1) } else { Some(depth + usize::from(c == '(')) }
        };
        if inside.chars().try_fold(0, depth).is_none() {
            break;
        }
        text = inside.trim();
    }
    text
}
