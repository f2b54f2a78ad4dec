//! Four ways to parse by precedence that every reader knows, each as a [`Technique`](prec_syntax::technique::Technique).
//!
//! ```
//! use prec_classics::Pratt;
//! use prec_syntax::Grammar;
//! use prec_syntax::technique::{Technique, Verdict};
//!
//! let (table, mut scratch) = (Pratt.lower(&Grammar::builtin("arith").unwrap()), Default::default());
//! let Verdict::Tree(tree) = Pratt.parse(&table, &mut scratch, "-2 ^ 2") else { panic!() };
//! assert_eq!(tree.to_string(), "(- (^ 2 2))");
//! ```
//!
//! They use only the public API of `prec-syntax`, as a technique of your own would. All four read prefix, infix and postfix
//! operators, ternaries, calls and lists. Each abstains where the published technique has no answer.

mod descent;
mod floyd;
mod pratt;
mod recursion;
mod roles;
mod shunting_yard;
mod steps;

pub use descent::Descent;
pub use floyd::Floyd;
pub use pratt::Pratt;
pub use recursion::MOST_CALLS;
pub use shunting_yard::ShuntingYard;
