//! The technique inside a host's parser: an operand ends when the next token's precedence is not above its level.

use prec_syntax::engine::{Build, FormState, Hole, Pending, Rows, StateId, Waiting};
use prec_syntax::{ErrorKind, Symbol};

use super::{OUTERMOST, Table, id};
use crate::forms::{Part, Tie};

/// Each operator that waits, with the level at which its operand is being parsed.
#[derive(Default)]
pub struct Frames(Waiting<u16>);

impl Table {
    #[inline(always)]
    fn part(&self, state: StateId) -> &Part {
        &self.triples.forms.parts[state.index()]
    }

    /// The precedence of the token that begins `state` after an operand.
    #[inline(always)]
    fn precedence(&self, state: StateId) -> u16 {
        let entries = &self.triples.entries;
        let entry = &entries[usize::from(self.part(state).owner)];
        let is_postfix = usize::from(entry.follow_part) != state.index();
        if is_postfix {
            entries[usize::from(entry.or_postfix)].precedence
        } else {
            entry.precedence
        }
    }
}

impl Rows for Frames {
    type Table = Table;

    #[inline(always)]
    fn height(&self) -> usize {
        self.0.height()
    }

    fn takes_all(&self, table: &Table, next: &FormState) -> bool {
        let precedence = table.precedence(next.id);
        self.0.downwards().all(|level| precedence <= level)
    }

    #[inline(always)]
    fn arrive(
        &mut self,
        table: &Table,
        from: usize,
        next: &mut Pending,
        nodes: &mut impl Build,
    ) -> bool {
        let part = table.part(next.state);
        let precedence = if part.has_left { table.precedence(next.state) } else { u16::MAX };
        while let Some((waiting, level)) = self.0.top(from) {
            let other = table.part(waiting.state);
            if precedence > level {
                if level > part.ceiling {
                    nodes.refuse(ErrorKind::LoosePrefix, waiting, next);
                } else if part.is_refused && part.is_in(&other.refuses_right) {
                    nodes.refuse(ErrorKind::Refused, waiting, next);
                }
                break;
            }
            match if precedence == level { other.tie } else { Tie::Ends } {
                Tie::Joins => return true,
                Tie::Fails => nodes.refuse(ErrorKind::NonAssociative, waiting, next),
                Tie::Ends if other.is_refused && other.is_in(&part.refuses_left) => {
                    nodes.refuse(ErrorKind::Refused, waiting, next);
                }
                Tie::Ends => {}
            }
            self.0.build_top(nodes);
        }
        false
    }

    #[inline(always)]
    fn push(&mut self, table: &Table, from: usize, operator: Pending, joins: bool) {
        if joins && let Some((_, level)) = self.0.top(from) {
            return self.0.lengthen(&operator, level);
        }
        let part = table.part(operator.state);
        let entry = &table.triples.entries[usize::from(part.owner)];
        let level = match part.hole {
            // It has all its operands, so any token ends it.
            Hole::None => u16::MAX,
            _ if part.has_left => entry.binary,
            _ if part.clamps => entry.unary.max(self.0.top(from).map_or(OUTERMOST, |top| top.1)),
            _ => entry.unary,
        };
        self.0.push(operator, level);
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        table: &Table,
        from: usize,
        continuing: Symbol,
        nodes: &mut impl Build,
    ) -> Option<Pending> {
        while let Some((waiting, _)) = self.0.top(from) {
            if table.part(waiting.state).after(id(continuing)).is_some() {
                return self.0.pop();
            }
            self.0.build_top(nodes);
        }
        None
    }
}
