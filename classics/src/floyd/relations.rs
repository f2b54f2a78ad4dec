//! The matrix of precedence relations between terminals.

use prec_syntax::technique::Rule;
use prec_syntax::{Form, Grammar, Grid, Operator, Symbol};

use crate::roles::{Role, SHARED_TOKEN, loose_rule, right_side, roles, tie_rule};

/// As in `f(a) ++`, where `++` refuses calls. A closer is one terminal, whatever it closes.
const REFUSED_CALL: &str = "a call that some operator refuses";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    /// `⋖`: the next terminal starts a handle.
    Yields,
    /// `≐`: both are in one handle.
    Equal,
    /// `⋗`: a handle ends before the next terminal.
    Takes,
    /// They can never meet.
    Blank,
    /// It would depend on more than these two, as a clamped operator's does.
    Undefined,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Terminal {
    End,
    Atom,
    Group,
    /// The first token of this operator. One that has no other token stands for all like it on its level.
    First(Operator),
    /// The second token of this ternary.
    Second(Operator),
    Separator(Symbol),
    Closer(Symbol),
    Stray,
}

/// A token's terminal in one position, as an index, and the role that it has there.
pub type Entry = (usize, Role);

pub struct Table {
    pub grammar: Grammar,
    /// Two terminals cannot share a spelling. So the token before picks one, as for a unary minus.
    pub entries: Vec<[Entry; 2]>,
    pub terminals: Vec<Terminal>,
    relations: Vec<Relation>,
}

impl Table {
    pub fn lower(grammar: &Grammar) -> Self {
        let roles = roles(grammar, &[]);
        let mut later = vec![Vec::new(); roles.len()];
        later[Symbol::CLOSE.index()].push(Terminal::Closer(Symbol::CLOSE));
        for role in roles.iter().flatten() {
            let Role::Opens(form) = *role else { continue };
            let last =
                if form.has_right { Terminal::Second(form) } else { Terminal::Closer(form.close) };
            for (token, terminal) in
                [(form.close, last), (form.separator, Terminal::Separator(form.separator))]
            {
                if let Some(own) = later.get_mut(token.index())
                    && !own.contains(&terminal)
                {
                    own.push(terminal);
                }
            }
        }
        let is_shared = |token: Symbol| later.get(token.index()).is_some_and(|it| it.len() > 1);
        let is_refused =
            |form: Operator| grammar.levels().iter().any(|it| it.refuses_on_left(form.level));
        let mut terminals = vec![Terminal::End];
        let mut entry = |symbol: Symbol, role: Role| {
            let terminal = match role {
                Role::Opens(form) if is_shared(form.close) || is_shared(form.separator) => {
                    return (0, Role::Abstain(SHARED_TOKEN));
                }
                Role::Opens(form @ Operator { form: Form::Apply, .. }) if is_refused(form) => {
                    return (0, Role::Abstain(REFUSED_CALL));
                }
                _ if let Some(operator) = role.operator() => Terminal::First(operator),
                Role::Atom => Terminal::Atom,
                Role::Group => Terminal::Group,
                _ if symbol == Symbol::END => Terminal::End,
                _ => later[symbol.index()].first().copied().unwrap_or(Terminal::Stray),
            };
            let known = terminals.iter().position(|&it| is_alike(it, terminal));
            terminals.extend(known.is_none().then_some(terminal));
            (known.unwrap_or(terminals.len() - 1), role)
        };
        let entries = grammar.symbols().zip(roles).map(|(symbol, roles)| {
            // A token with one terminal has it in both positions, and the relations must find what is wrong.
            let is_later = !later[symbol.index()].is_empty();
            match roles {
                [only, Role::Nothing] if !is_later => [only; 2],
                [Role::Nothing, only] if !is_later => [only; 2],
                both => both,
            }
            .map(|role| entry(symbol, role))
        });
        let entries = entries.collect();
        let row = |&top| terminals.iter().map(move |&next| relation(grammar, top, next));
        Self {
            grammar: grammar.clone(),
            entries,
            relations: terminals.iter().flat_map(row).collect(),
            terminals,
        }
    }

    #[inline(always)]
    pub fn relation(&self, top: usize, next: usize) -> Relation {
        self.relations[top * self.terminals.len() + next]
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.relations[..])
    }

    pub fn name(&self, terminal: usize) -> String {
        let spelling = |symbol| self.grammar.spelling(symbol).to_string();
        match self.terminals[terminal] {
            Terminal::End => "end".to_owned(),
            Terminal::Atom => "atom".to_owned(),
            Terminal::Stray => "other".to_owned(),
            Terminal::Group => spelling(Symbol::OPEN),
            Terminal::First(it) if it.has_left => spelling(it.symbol),
            Terminal::First(it) => format!("prefix {}", spelling(it.symbol)),
            Terminal::Second(it) => spelling(it.close),
            Terminal::Separator(symbol) | Terminal::Closer(symbol) => spelling(symbol),
        }
    }

    pub fn grid(&self) -> Grid {
        let names: Vec<String> = (0..self.terminals.len()).map(|it| self.name(it)).collect();
        let mut grid =
            Grid::new(names.clone(), names, |top, next| self.relation(top, next).sign().to_owned());
        let legend = [
            ("⋖", "the column starts a handle"),
            ("≐", "both are in one handle"),
            ("⋗", "the row ends a handle"),
        ];
        grid.legend = legend.map(|(sign, meaning)| (sign.to_owned(), meaning.to_owned())).to_vec();
        grid
    }
}

impl Relation {
    pub fn sign(self) -> &'static str {
        match self {
            Self::Yields => "⋖",
            Self::Equal => "≐",
            Self::Takes => "⋗",
            Self::Blank => "",
            Self::Undefined => "abstains",
        }
    }
}

fn is_alike(one: Terminal, other: Terminal) -> bool {
    match (one, other) {
        (Terminal::First(a), Terminal::First(b)) if a.close == Symbol::NONE => {
            (a.form, a.level) == (b.form, b.level)
        }
        _ => one == other,
    }
}

fn relation(grammar: &Grammar, top: Terminal, next: Terminal) -> Relation {
    use Relation::{Blank, Equal, Takes, Undefined, Yields};
    use Terminal::{Atom, Closer, End, First, Group, Second, Separator, Stray};
    let (levels, unless) =
        (grammar.levels(), |is_refused: bool, relation| if is_refused { Blank } else { relation });
    let starts_operand = matches!(next, Atom | Group) || matches!(next, First(it) if !it.has_left);
    let ends = |form: Operator| {
        [Second(form), Separator(form.separator), Closer(form.close)].contains(&next)
    };
    match (top, next) {
        (Stray, _) | (_, Stray) => Blank,
        // A terminal that waits for a right operand
        (First(own) | Second(own), _)
            if own.has_right && (own.close == Symbol::NONE || top == Second(own)) =>
        {
            let ((level, nests), First(other)) = (right_side(grammar, own), next) else {
                return if starts_operand { Yields } else { Takes };
            };
            match (other.has_left, other.has_right) {
                (false, false) => Yields,
                (false, true) => match loose_rule(grammar, other).filter(|_| level > other.level) {
                    Some(Rule::LooseReject) => Blank,
                    Some(_) => Undefined,
                    None => unless(levels[own.level].refuses_on_right(other.level), Yields),
                },
                _ if other.level > level || other.level == level && nests => {
                    unless(levels[own.level].refuses_on_right(other.level), Yields)
                }
                _ => match tie_rule(grammar, other).filter(|_| other.level == level) {
                    Some(Rule::Chain) => Equal,
                    Some(_) => Blank,
                    None => unless(levels[other.level].refuses_on_left(own.level), Takes),
                },
            }
        }
        // One that ends an operand
        (First(own), First(other)) if own.close == Symbol::NONE => {
            unless(starts_operand || levels[other.level].refuses_on_left(own.level), Takes)
        }
        (First(Operator { close: Symbol::NONE, .. }) | Atom | Closer(_), _) => {
            unless(starts_operand, Takes)
        }
        // One that opens a hole
        (_, Atom | Group | First(_)) => Yields,
        (End, End) | (Group, Closer(Symbol::CLOSE)) | (Separator(_), Separator(_) | Closer(_)) => {
            Equal
        }
        (First(form), _) if ends(form) => Equal,
        _ => Blank,
    }
}
