//! Boolean formulas, over a SAT solver.

pub use batsat::Lit;
use batsat::{BasicSolver, SolverInterface, lbool};

#[derive(Default)]
pub struct Logic {
    solver: BasicSolver,
    /// The last solution, by variable.
    solution: Vec<bool>,
}

impl Logic {
    pub fn fresh(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    pub fn constant(&mut self, value: bool) -> Lit {
        let lit = self.fresh();
        self.require(&[lit ^ !value]);
        lit
    }

    /// One of `lits` must hold.
    pub fn require(&mut self, lits: &[Lit]) {
        self.solver.add_clause_reuse(&mut lits.to_vec());
    }

    /// If `condition` holds, the two are equal.
    pub fn tie(&mut self, condition: Lit, [a, b]: [Lit; 2]) {
        self.require(&[!condition, !a, b]);
        self.require(&[!condition, a, !b]);
    }

    pub fn all(&mut self, lits: &[Lit]) -> Lit {
        let all = self.fresh();
        lits.iter().for_each(|&lit| self.require(&[!all, lit]));
        self.require(&lits.iter().map(|&lit| !lit).chain([all]).collect::<Vec<_>>());
        all
    }

    pub fn any(&mut self, lits: &[Lit]) -> Lit {
        !self.all(&lits.iter().map(|&lit| !lit).collect::<Vec<_>>())
    }

    /// Requires all of `facts`. If they cannot hold together, it gives the places of some that cannot,
    /// of which none can be spared. No variable may be made after this.
    pub fn establish(&mut self, facts: &[Lit]) -> Result<(), Vec<usize>> {
        if self.solve(facts) {
            facts.iter().for_each(|&fact| self.require(&[fact]));
            return Ok(());
        }
        let is_blamed = |index: &usize| self.solver.unsat_core_contains_var(facts[*index].var());
        let mut blamed: Vec<usize> = (0..facts.len()).filter(is_blamed).collect();
        for spared in blamed.clone().into_iter().rev() {
            let others = blamed.iter().filter(|&&index| index != spared);
            if !self.solve(&others.map(|&index| facts[index]).collect::<Vec<_>>()) {
                blamed.retain(|&index| index != spared);
            }
        }
        Err(blamed)
    }

    /// Requires `wish`, unless that contradicts what is required so far.
    pub fn grant(&mut self, wish: Lit) {
        let is_possible = self.holds(wish) || self.solve(&[wish]);
        self.require(&[wish ^ !is_possible]);
    }

    /// In the last solution.
    pub fn holds(&self, lit: Lit) -> bool {
        self.solution[lit.var().idx() as usize] == lit.sign()
    }

    fn solve(&mut self, assumed: &[Lit]) -> bool {
        let is_solved = self.solver.solve_limited(assumed) == lbool::TRUE;
        if is_solved {
            self.solution = self.solver.get_model().iter().map(|&it| it == lbool::TRUE).collect();
        }
        is_solved
    }
}
