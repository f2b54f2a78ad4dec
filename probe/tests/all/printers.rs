//! Printers that keep their trees, and printers that do not.

use prec_probe::Printed;
use prec_probe::syntax::Grammar;

use crate::programs::probe;

const TABLE: &str = "level = [{ prefix = ['not'] }, { infix = ['+', '-'] }, { infix = ['*'] }]";

fn check(role: &str) -> Printed {
    probe(role, TABLE).check_printer(&Grammar::from_toml(TABLE).unwrap(), |_| {}).unwrap()
}

pub fn a_right_printer_passes_and_its_needless_pairs_are_counted() {
    let [lean, full] = ["prints, by hand", "prints, all"].map(check);
    assert!(lean.losses.is_empty() && full.losses.is_empty(), "{lean}\n{full}");
    assert!(full.random == 300 && full.trees > 400, "{full}");
    assert!(full.needless > 300 && full.needless > 2 * lean.needless, "{lean}\n{full}");
    let error = probe("hashes", TABLE).check_printer(&Grammar::from_toml(TABLE).unwrap(), |_| {});
    assert!(error.unwrap_err().to_string().contains("must write `a`"));
}

pub fn a_lost_pair_on_the_right_is_caught_at_that_size() {
    let printed = check("prints, blind to ties");
    let loss = printed.losses.iter().find(|loss| loss.input == "a - (b + c)").unwrap();
    assert_eq!((&*loss.printed, loss.reads_as.as_deref()), ("a - b + c", Some("(a - b) + c")));
    assert_eq!(printed.losses.len(), 5, "{printed}");
}

pub fn a_loose_prefix_deep_in_a_left_operand_is_caught() {
    let printed = check("prints, blind to depth");
    let loss = &printed.losses[0];
    assert_eq!((&*loss.input, &*loss.printed), ("(a + (not b)) + c", "a + not b + c"), "{printed}");
    assert_eq!(loss.place, "the right operand of the left operand");
}
