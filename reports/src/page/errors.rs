//! What the techniques do with damaged input, when no code around them makes their errors alike.

use maud::{Markup, html};
use prec_syntax::engine::thousands;

use super::{Palette, exhibit};
use crate::exhibits::Exhibit;
use crate::results::Errors;

pub fn section(errors: &Errors, exhibits: &[Exhibit], palette: &Palette) -> Markup {
    html! {
        p {
            "prec's three engines give the same errors, because code around their loops sees to it. The techniques do not. Here each of the three runs a native table with no such code, on "
            (thousands(errors.inputs)) " invalid inputs. Each input is a valid one with a token dropped, added, replaced or swapped with the next. The first " em { "impossible" } " token is the first that no valid input could have in its place."
        }
        (exhibit::cards(exhibits, palette))
        @for own in errors.techniques.iter().filter(|it| it.abstained > 0) {
            p.note { (own.parser) " abstains on " (thousands(own.abstained)) " of them, which are not counted." }
        }
        details { summary { "The grammar, which all the techniques can express" } pre { (errors.grammar) } }
    }
}
