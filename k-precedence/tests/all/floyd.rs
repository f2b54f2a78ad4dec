//! Floyd's numbers give a matrix's shifts and reductions, or a cycle shows that none can.

use k_precedence::{Floyd, Grammar, Table, native};

#[test]
fn the_numbers_give_every_shift_and_reduction() {
    let lowered =
        ["arith", "c", "wgsl"].map(|name| Table::lower(&Grammar::builtin(name).unwrap()).grid());
    for grid in lowered {
        let Floyd { numbers: [f, g], cycle, error_cells, .. } = Floyd::of(&grid);
        assert_eq!((cycle.len(), f.len(), g.len()), (0, grid.rows.len(), grid.columns.len()));
        let mut errors = 0;
        for (cells, (_, f)) in grid.cells.iter().zip(&f) {
            for (cell, (_, g)) in cells.iter().zip(&g) {
                errors += usize::from(cell.starts_with('e'));
                assert!(cell.starts_with(['e', 'a']) || (cell == "r") == (f > g));
            }
        }
        assert!(errors > 0 && errors == error_cells);
    }
}

#[test]
fn a_cycle_is_made_of_the_matrixs_own_cells() {
    let file = "[[level]]\nmixfix = ['a _', 'a _ b _', 'c _', 'c _ d _']";
    let dangling = Table::lower(&Grammar::from_toml(file).unwrap()).grid();
    assert!(!Floyd::of(&dangling).cycle.is_empty());
    for grid in [dangling, native::Table::k().grid()] {
        let cycle = Floyd::of(&grid).cycle;
        for ((top, next, reduces), after) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            let place = |names: &[String], name| names.iter().position(|it| it == name).unwrap();
            assert_eq!(
                grid.cells[place(&grid.rows, top)][place(&grid.columns, next)] == "r",
                *reduces
            );
            assert!(
                after.2 != *reduces && if *reduces { after.1 == *next } else { after.0 == *top }
            );
        }
    }
}
