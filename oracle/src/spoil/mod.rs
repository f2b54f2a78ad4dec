//! Puts a fault into one engine's table, to show that a check can fail.

#[cfg(test)]
mod every_cell;

use k_precedence::Action;
use prec_syntax::{Assoc, Form};

use crate::{Engine, Engines};

impl Engines {
    /// Changes one cell of a technique's table, so that the loosest infix operator that associates
    /// to the left or to the right does so the other way. It says what it changed, or gives `None`
    /// if there is no such operator or table.
    pub fn spoil(&mut self, engine: Engine) -> Option<String> {
        let grammar = self.grammar().clone();
        let (operator, is_left) = grammar.operators().iter().find_map(|operator| {
            let assoc = grammar.levels()[operator.level].assoc;
            (operator.form == Form::Infix && matches!(assoc, Assoc::Left | Assoc::Right))
                .then_some((operator, assoc == Assoc::Left))
        })?;
        let infix = format!("infix{}", operator.level + 1);
        let turned = |strength: u16| if is_left { strength - 1 } else { strength + 1 };
        // This builds the table.
        self.bytes(engine)?;
        match engine {
            Engine::BundaGerth => {
                let table = self.bunda_gerth.get_mut()?;
                let old = table.set_strength(&infix, "V", 0)?;
                table.set_strength(&infix, "V", turned(old))?;
                Some(format!("the bond {infix}:V has strength {}, not {old}", turned(old)))
            }
            Engine::KPrecedence => {
                let new = if is_left { Action::Shift } else { Action::Reduce };
                let old = self.k_precedence.get_mut()?.set_action(&infix, &infix, new)?;
                Some(format!("P[{infix}; {infix}] is {new:?}, not {old:?}"))
            }
            Engine::M2Levels => {
                let token = grammar.spelling(operator.symbol);
                let change =
                    |[precedence, binary, unary]: [u16; 3]| [precedence, turned(binary), unary];
                let [_, old, _] = self.m2_levels.get_mut()?.set_triple(token, change)?;
                Some(format!("`{token}` has binary strength {}, not {old}", turned(old)))
            }
            Engine::Pest => None,
        }
    }
}
