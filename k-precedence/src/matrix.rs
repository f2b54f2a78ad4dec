//! The action matrix, and the valence of each class.

use prec_syntax::{ErrorKind, Grid};

/// An index into a matrix's classes.
pub(crate) type ClassId = u16;

/// The class of the end of the input. An empty operator stack has it on top.
pub(crate) const END: ClassId = 0;

/// One cell of the action matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[repr(u8)]
pub enum Action {
    /// Move the token to the value stack.
    Constant,
    /// Move the token to the operator stack.
    Shift,
    /// Pop the operator stack, and build a value from as many as its valence.
    Reduce,
    /// Stop, with the one value that is left.
    Accept,
    /// Shift a prefix operator at the level of the operator on top.
    Clamp,
    /// Add the token to the chain or the unfinished form on top, which then takes more values.
    Join,
    /// Reject the input.
    Error(ErrorKind),
}

impl Action {
    /// Each action with its code in a table, and its meaning.
    pub(crate) const CODES: [(Self, &'static str, &'static str); 15] = [
        (Self::Constant, "c", "take a constant"),
        (Self::Shift, "s", "shift"),
        (Self::Reduce, "r", "reduce"),
        (Self::Accept, "a", "accept"),
        (Self::Clamp, "sc", "shift, clamped to the level on top"),
        (Self::Join, "j", "join the chain or form on top"),
        (Self::Error(ErrorKind::Unopened), "e(", "error: nothing to close"),
        (Self::Error(ErrorKind::Unclosed), "e)", "error: a bracket is not closed"),
        (Self::Error(ErrorKind::ExpectedOperator), "eo", "error: missing operator"),
        (Self::Error(ErrorKind::ExpectedOperand), "ev", "error: missing value"),
        (Self::Error(ErrorKind::NonAssociative), "en", "error: the level does not associate"),
        (Self::Error(ErrorKind::LoosePrefix), "el", "error: the prefix operator is too loose"),
        (Self::Error(ErrorKind::Refused), "ep", "error: the pair needs parentheses"),
        (Self::Error(ErrorKind::InvalidToken), "et", "error: not a token"),
        (Self::Error(ErrorKind::Syntax), "e", "error"),
    ];

    /// Whether it may stand in the column of `next`. The end of the input cannot be consumed.
    pub(crate) fn can_meet(self, next: ClassId) -> bool {
        next != END || matches!(self, Self::Reduce | Self::Accept | Self::Error(_))
    }

    /// The code and the meaning.
    pub(crate) fn names(self) -> (&'static str, &'static str) {
        let found = Self::CODES.iter().find(|(action, ..)| *action == self);
        found.map_or(("e", "error"), |&(_, code, meaning)| (code, meaning))
    }
}

/// What reducing a class does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Valence {
    /// It builds a node from this many values.
    Takes(u8),
    /// It builds a node from the value before it and all values since: a call.
    Gathers,
    /// It builds a node from the values since, if any: a list.
    Encloses,
    /// As `Gathers`, for a chain.
    Run,
    /// It is dropped. The source gives this valence -1.
    Separator,
    /// It is dropped with its opening bracket. The source gives this valence -2.
    Close,
    /// It waits for a closing bracket. The source gives this valence 0, like the next.
    Open,
    /// It is never reduced.
    Inert,
}

#[derive(Clone, Copy, Debug)]
// A size that is a power of two makes indexing a shift.
#[repr(align(16))]
pub(crate) struct Class {
    pub valence: Valence,
    /// The class that an operator of a chain turns into once joined.
    pub becomes: Option<ClassId>,
    /// The class of a prefix operator that is clamped after this one.
    pub clamps_to: Option<ClassId>,
}

impl Class {
    pub fn new(valence: Valence) -> Self {
        Self { valence, becomes: None, clamps_to: None }
    }
}

/// An action as a matrix keeps it. The common reductions have their row's valence folded in, so that
/// one look-up says all that the loop must know.
#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub(crate) enum Cell {
    /// Reduce, with a valence of 1 or 2.
    Unary,
    Binary,
    /// Reduce a closing bracket.
    Close,
    Constant,
    Shift,
    Reduce,
    Accept,
    Clamp,
    /// Join a chain, or any other form.
    Link,
    Join,
    Error(ErrorKind),
}

impl Cell {
    fn new(action: Action, top: Valence) -> Self {
        match (action, top) {
            (Action::Reduce, Valence::Takes(1)) => Self::Unary,
            (Action::Reduce, Valence::Takes(2)) => Self::Binary,
            (Action::Reduce, Valence::Close) => Self::Close,
            (Action::Reduce, _) => Self::Reduce,
            (Action::Constant, _) => Self::Constant,
            (Action::Shift, _) => Self::Shift,
            (Action::Accept, _) => Self::Accept,
            (Action::Clamp, _) => Self::Clamp,
            (Action::Join, Valence::Takes(_) | Valence::Run) => Self::Link,
            (Action::Join, _) => Self::Join,
            (Action::Error(kind), _) => Self::Error(kind),
        }
    }

    pub fn action(self) -> Action {
        match self {
            Self::Unary | Self::Binary | Self::Close | Self::Reduce => Action::Reduce,
            Self::Constant => Action::Constant,
            Self::Shift => Action::Shift,
            Self::Accept => Action::Accept,
            Self::Clamp => Action::Clamp,
            Self::Link | Self::Join => Action::Join,
            Self::Error(kind) => Action::Error(kind),
        }
    }
}

/// `P[top][next]`.
#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    pub names: Vec<String>,
    pub classes: Vec<Class>,
    /// The classes that can be on top, and those that can be next, in the order to show them.
    pub rows: Vec<ClassId>,
    pub columns: Vec<ClassId>,
    /// Column by column, because a run of reductions stays in one column.
    cells: Vec<Cell>,
}

/// The actions of a matrix, small enough to stay in registers.
#[derive(Clone, Copy)]
pub(crate) struct Cells<'a> {
    cells: &'a [Cell],
    height: usize,
}

/// Where the cells for one next class start.
#[derive(Clone, Copy)]
pub(crate) struct Column(usize);

impl<'a> Cells<'a> {
    #[inline(always)]
    pub fn column(self, next: ClassId) -> Column {
        Column(usize::from(next) * self.height)
    }

    #[inline(always)]
    pub fn get(self, top: ClassId, column: Column) -> &'a Cell {
        &self.cells[column.0 + usize::from(top)]
    }
}

impl Matrix {
    /// A matrix whose cells are `action(top, next)`.
    pub fn new(
        names: Vec<String>,
        classes: Vec<Class>,
        [rows, columns]: [Vec<ClassId>; 2],
        action: impl Fn(usize, usize) -> Action,
    ) -> Self {
        let mut cells = Vec::with_capacity(classes.len().pow(2));
        for next in 0..classes.len() {
            let cell = |(top, class): (usize, &Class)| Cell::new(action(top, next), class.valence);
            cells.extend(classes.iter().enumerate().map(cell));
        }
        Self { names, classes, rows, columns, cells }
    }

    #[inline(always)]
    pub fn cells(&self) -> Cells<'_> {
        Cells { cells: &self.cells, height: self.classes.len() }
    }

    pub fn action(&self, top: ClassId, next: ClassId) -> Action {
        self.cells().get(top, self.cells().column(next)).action()
    }

    /// Changes one cell, and returns what it held.
    pub fn replace(&mut self, top: ClassId, next: ClassId, action: Action) -> Action {
        let (Column(column), cell) =
            (self.cells().column(next), Cell::new(action, self.class(top).valence));
        std::mem::replace(&mut self.cells[column + usize::from(top)], cell).action()
    }

    #[inline(always)]
    pub fn class(&self, id: ClassId) -> Class {
        self.classes[usize::from(id)]
    }

    pub fn name(&self, id: ClassId) -> &str {
        &self.names[usize::from(id)]
    }

    /// The row and column in [`Matrix::grid`].
    pub fn place(&self, top: ClassId, next: ClassId) -> Option<(usize, usize)> {
        let place = |ids: &[ClassId], id| ids.iter().position(|&other| other == id);
        place(&self.rows, top).zip(place(&self.columns, next))
    }

    /// Changes one cell, and returns what it held. It refuses an action that could loop for ever.
    pub fn set_action(&mut self, top: &str, next: &str, action: Action) -> Option<Action> {
        let find = |ids: &[ClassId], name| ids.iter().copied().find(|&id| self.name(id) == name);
        let (top, next) = (find(&self.rows, top)?, find(&self.columns, next)?);
        action.can_meet(next).then(|| self.replace(top, next, action))
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.cells[..]) + size_of_val(&self.classes[..])
    }

    /// The matrix, with a legend of the classes as `describe` words them, and of the codes in use.
    pub fn grid(&self, describe: impl Fn(ClassId) -> String) -> Grid {
        let names = |ids: &[ClassId]| ids.iter().map(|&id| self.name(id).to_owned()).collect();
        let mut grid = Grid::new(names(&self.rows), names(&self.columns), |row, column| {
            self.action(self.rows[row], self.columns[column]).names().0.to_owned()
        });
        let classes =
            (0..self.classes.len() as ClassId).map(|id| (self.name(id).to_owned(), describe(id)));
        let is_used = |code: &str| grid.cells.iter().flatten().any(|cell| cell == code);
        let codes = Action::CODES.iter().filter(|(_, code, _)| is_used(code));
        grid.legend = classes
            .filter(|(_, meaning)| !meaning.is_empty())
            .chain(codes.map(|&(_, code, meaning)| (code.to_owned(), meaning.to_owned())))
            .collect();
        grid
    }
}
