//! The technique inside a host's parser: an operand ends when the next token's precedence is not above its level.

use prec_syntax::engine::{Build, Hole, Pending, Rows, Stack, Stage, StageId};
use prec_syntax::host::Engine;
use prec_syntax::{ErrorKind, Grammar, Symbol};

use super::{OUTERMOST, Table, id};
use crate::forms::{Part, Tie};

impl Engine for Table {
    type Rows = Frames;

    fn lower(grammar: &Grammar) -> Self {
        Self::lower(grammar)
    }

    #[inline]
    fn grammar(&self) -> &Grammar {
        &self.grammar
    }
}

/// Each operator that waits, with the level at which its operand is being parsed.
#[derive(Default)]
pub struct Frames(Stack<(Pending, u16)>);

impl Table {
    #[inline(always)]
    fn part(&self, stage: StageId) -> &Part {
        &self.triples.forms.parts[stage.index()]
    }

    /// The precedence of the token that begins `stage` after an operand.
    #[inline(always)]
    fn precedence(&self, stage: StageId) -> u16 {
        let entries = &self.triples.entries;
        let entry = &entries[usize::from(self.part(stage).owner)];
        let is_postfix = usize::from(entry.follow_part) != stage.index();
        if is_postfix {
            entries[usize::from(entry.or_postfix)].precedence
        } else {
            entry.precedence
        }
    }
}

impl Frames {
    #[inline(always)]
    fn top(&self, from: usize) -> Option<&(Pending, u16)> {
        self.0[from..].last()
    }

    #[inline(always)]
    fn build_top(&mut self, nodes: &mut impl Build) {
        if let Some((operator, _)) = self.0.pop() {
            nodes.build(&operator, operator.slot_before());
        }
    }
}

impl Rows for Frames {
    type Table = Table;

    #[inline(always)]
    fn height(&self) -> usize {
        self.0.len()
    }

    fn takes_all(&self, table: &Table, next: &Stage) -> bool {
        let precedence = table.precedence(next.id);
        self.0.iter().rev().all(|&(_, level)| precedence <= level)
    }

    #[inline(always)]
    fn arrive(
        &mut self,
        table: &Table,
        from: usize,
        next: &mut Pending,
        nodes: &mut impl Build,
    ) -> bool {
        let part = table.part(next.stage);
        let precedence = if part.has_left { table.precedence(next.stage) } else { u16::MAX };
        while let Some((waiting, level)) = self.top(from) {
            let other = table.part(waiting.stage);
            if precedence > *level {
                if *level > part.ceiling {
                    nodes.refuse(ErrorKind::LoosePrefix, waiting, next);
                } else if part.is_in(&other.refuses_right) {
                    nodes.refuse(ErrorKind::Refused, waiting, next);
                }
                break;
            }
            match if precedence == *level { other.tie } else { Tie::Ends } {
                Tie::Joins => return true,
                Tie::Fails => nodes.refuse(ErrorKind::NonAssociative, waiting, next),
                Tie::Ends if other.is_in(&part.refuses_left) => {
                    nodes.refuse(ErrorKind::Refused, waiting, next);
                }
                Tie::Ends => {}
            }
            self.build_top(nodes);
        }
        false
    }

    #[inline(always)]
    fn push(&mut self, table: &Table, from: usize, operator: Pending, joins: bool) {
        if joins && let Some((chain, _)) = self.0.last_mut() {
            return chain.append(&operator);
        }
        let part = table.part(operator.stage);
        let entry = &table.triples.entries[usize::from(part.owner)];
        let level = match part.hole {
            // It has all its operands, so any token ends it.
            Hole::None => u16::MAX,
            _ if part.has_left => entry.binary,
            _ if part.clamps => entry.unary.max(self.top(from).map_or(OUTERMOST, |top| top.1)),
            _ => entry.unary,
        };
        self.0.push((operator, level));
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        table: &Table,
        from: usize,
        further: Symbol,
        nodes: &mut impl Build,
    ) -> Option<Pending> {
        while let Some((waiting, _)) = self.top(from) {
            if table.part(waiting.stage).after(id(further)).is_some() {
                return self.0.pop().map(|frame| frame.0);
            }
            self.build_top(nodes);
        }
        None
    }
}
