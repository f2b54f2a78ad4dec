//! The yacc file. Its precedence declarations settle every conflict.
//!
//! A token of the file is a state of the grammar, so each pattern is one rule and patterns that begin
//! alike share their first tokens. A dangling token, such as `else`, is the same for every
//! form. It has the highest precedence, so that the nearest form that still waits takes it.

use std::fmt::Write;

use prec_syntax::engine::{FormState, Hole};
use prec_syntax::{Assoc, Grammar, Operator, Symbol};

/// Token numbers. Those below 300 are yacc's own.
pub const ATOM: usize = 300;
pub const OPEN: usize = 301;
pub const CLOSE: usize = 302;
pub const SEPARATOR: usize = 303;
/// A token that cannot stand where it does. No rule has it.
pub const STRAY: usize = 304;
const FIRST_STATE: usize = 305;

/// What the parser prints for a reduction that is no operator's.
pub const LEAF: i64 = -1;
pub const GROUP: i64 = -2;

/// It reads token numbers, with 0 after each input. For each input it prints a line: the operator and the
/// number of operands of each reduction, and then the verdict.
const PROLOGUE: &str = r#"%{
#include <stdio.h>
static int last;
static int yylex(void) { return scanf("%d", &last) == 1 ? last : (last = 0); }
static void yyerror(const char *message) { (void)message; }
#define REDUCE(operator, operands) printf("%d %d ", operator, operands)
%}
%expect 0
"#;
const EPILOGUE: &str = r#"%%
int main(void) {
    while (scanf(" ") != EOF && !feof(stdin)) {
        puts(yyparse() ? "reject" : "accept");
        while (last) yylex();
    }
}
"#;

pub fn of_state(state: &FormState) -> usize {
    FIRST_STATE + state.id.index()
}

pub fn of_dangling(grammar: &Grammar, symbol: Symbol) -> usize {
    FIRST_STATE + grammar.states().len() + symbol.index()
}

pub fn yacc(grammar: &Grammar) -> String {
    let mut file = PROLOGUE.to_owned();
    let dangling = grammar.symbols().map(|symbol| of_dangling(grammar, symbol));
    for number in (ATOM..FIRST_STATE + grammar.states().len()).chain(dangling.clone()) {
        let _ = writeln!(file, "%token T{number} {number}");
    }
    for (index, level) in grammar.levels().iter().enumerate() {
        let assoc = match level.assoc {
            Assoc::Right => "right",
            Assoc::None => "nonassoc",
            _ => "left",
        };
        let is_own =
            |it: &&FormState| it.is_first && it.operator.has_left && it.operator.level == index;
        let own = grammar.states().iter().filter(is_own).map(of_state);
        let _ = writeln!(file, "%{assoc} LEVEL{index}{}", names(own));
    }
    let _ = writeln!(file, "%right{}\n%%", names(dangling));
    let _ = writeln!(file, "e: T{ATOM} {{ REDUCE({LEAF}, 0); }}");
    let _ = writeln!(file, " | T{OPEN} e T{CLOSE} {{ REDUCE({GROUP}, 1); }}");
    file.extend(grammar.forms().iter().map(|&operator| rule(grammar, operator)));
    let _ = writeln!(file, ";\nlist: {{ $$ = 0; }} | items;");
    let _ = writeln!(file, "items: e {{ $$ = 1; }} | items T{SEPARATOR} e {{ $$ = $1 + 1; }};");
    if grammar.forms().iter().any(|operator| operator.trailing) {
        let _ = writeln!(file, "trailing: list | items T{SEPARATOR};");
    }
    file.extend(grammar.closed_forms().iter().filter_map(|&operator| rounds(grammar, operator)));
    file + EPILOGUE
}

fn names(tokens: impl Iterator<Item = usize>) -> String {
    tokens.map(|number| format!(" T{number}")).collect()
}

fn rule(grammar: &Grammar, operator: Operator) -> String {
    let mut body = Vec::from_iter(operator.has_left.then(|| "e".to_owned()));
    let (mut operands, mut dangles) = (body.len().to_string(), false);
    for state in grammar.states_of(operator) {
        let number = if dangles { of_dangling(grammar, state.token) } else { of_state(state) };
        body.push(format!("T{number}"));
        dangles = state.dangles();
        if state.hole != Hole::None && operator.separator == Symbol::NONE {
            body.push("e".to_owned());
            operands += " + 1";
        }
        if state.again != Symbol::NONE {
            body.push(match operator.separator {
                Symbol::NONE => format!("rounds{}", state.id.index()),
                _ if operator.trailing => "trailing".to_owned(),
                _ => "list".to_owned(),
            });
            let _ = write!(operands, " + ${}", body.len());
        }
    }
    let (body, level, index) =
        (body.join(" "), grammar.right_level(operator.level), operator.index());
    format!(" | {body} %prec LEVEL{level} {{ REDUCE({index}, {operands}); }}\n")
}

/// The rule for the repeated part of a closed form, unless an earlier form has the same.
fn rounds(grammar: &Grammar, operator: Operator) -> Option<String> {
    let repeated = grammar.repeated(operator);
    let mut states = grammar.full_route(operator).map(|(_, state)| state);
    let before = states.nth(repeated.at.checked_sub(1)?).filter(|it| it.operator == operator)?;
    let (name, count) = (format!("rounds{}", before.id.index()), repeated.tokens.len());
    let round: String =
        states.take(count).map(|state| format!(" T{} e", of_state(state))).collect();
    Some(format!("{name}: {{ $$ = 0; }} | {name}{round} {{ $$ = $1 + {count}; }};\n"))
}
