//! The technique agrees with prec's engines on any grammar, wherever it does not abstain.

use cartesian_tree::CartesianTree;
use prec_oracle::strategies::GrammarOptions;
use prec_oracle::syntax::{Assoc, Grammar};
use prec_oracle::{Check, Techniques};
use proptest::prelude::*;

fn plain_grammars() -> impl Strategy<Value = String> {
    let options = GrammarOptions::default().keys(&["infix", "prefix", "postfix"]);
    options.assocs(&[Assoc::Left, Assoc::Right]).files()
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(50))]

    #[test]
    fn it_agrees_with_the_engines(file in plain_grammars()) {
        let techniques = Techniques::default().with(&CartesianTree).unwrap();
        let engines = techniques.on(&Grammar::from_toml(&file).unwrap());
        let outcome = Check::new(&engines).max_tokens(3).random(200).run(|_| {}).unwrap();
        prop_assert!(outcome.disagreement.is_none(), "{outcome}");
        prop_assert!(outcome.judges[3].valid > 0, "it abstained on everything");
    }
}
