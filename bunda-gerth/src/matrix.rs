//! The binding matrix.

use prec_syntax::Grid;

/// An index into a matrix's categories.
pub(crate) type Category = u16;

/// The category of the two ends of a row of pieces. It binds with nothing, and is never shown.
pub(crate) const EDGE: Category = 0;

/// How two neighbours bind. Strength 0 means that they do not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(4))]
pub(crate) struct Bond {
    pub strength: u16,
    pub result: Category,
}

#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    names: Vec<String>,
    bonds: Vec<Bond>,
}

/// The cells of a matrix, small enough to stay in registers.
#[derive(Clone, Copy)]
pub(crate) struct Bonds<'a> {
    cells: &'a [Bond],
    width: usize,
}

impl Bond {
    pub const NONE: Self = Self { strength: 0, result: EDGE };
}

impl<'a> Bonds<'a> {
    #[inline(always)]
    pub fn get(self, left: Category, right: Category) -> &'a Bond {
        &self.cells[usize::from(left) * self.width + usize::from(right)]
    }
}

impl Matrix {
    /// A matrix without bonds. The categories are numbered from 1.
    pub fn new(categories: impl IntoIterator<Item = String>) -> Self {
        let names: Vec<String> = [String::new()].into_iter().chain(categories).collect();
        Self { bonds: vec![Bond::default(); names.len().pow(2)], names }
    }

    #[inline(always)]
    pub fn bonds(&self) -> Bonds<'_> {
        Bonds { cells: &self.bonds, width: self.names.len() }
    }

    pub fn bond(&self, left: Category, right: Category) -> Bond {
        *self.bonds().get(left, right)
    }

    pub fn bond_mut(&mut self, left: Category, right: Category) -> &mut Bond {
        &mut self.bonds[usize::from(left) * self.names.len() + usize::from(right)]
    }

    pub fn name(&self, category: Category) -> &str {
        &self.names[usize::from(category)]
    }

    /// The names of all categories, the edge first.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn category(&self, name: &str) -> Option<Category> {
        self.names.iter().skip(1).position(|known| known == name).map(|index| index as Category + 1)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.bonds[..])
    }

    pub fn grid(&self) -> Grid {
        let names = self.names[1..].to_vec();
        Grid::new(names.clone(), names, |row, column| {
            match self.bond(row as Category + 1, column as Category + 1) {
                Bond { strength: 0, .. } => String::new(),
                Bond { strength, result } => format!("{strength} {}", self.name(result)),
            }
        })
    }
}
