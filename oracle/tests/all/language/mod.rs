//! The example language on each engine agrees with a Pratt parser written by hand, and the guide quotes it truly.

mod formatting;
mod front_ends;
mod programs;

use fastrand::Rng;

const EXAMPLE: &str = "../m2-levels/examples/language";
/// What damage puts in. The longer ones declare operators in the middle of an expression.
const INSERTED: &str = "x|1|+|-|!|<|==|^|as|?|:|,|(|)|[|]|{|}|;|@|é|=|->|\\|let|infix|\\ y ->|%%|{ infix %% like < ; a %% b }";

fn read(path: &str) -> String {
    std::fs::read_to_string(path).unwrap()
}

#[test]
fn the_engines_and_the_pratt_parser_give_the_same_trees_and_places_of_errors() {
    compare_front_ends(500);
}

#[test]
#[ignore = "takes a while"]
fn they_do_so_on_4000_programs() {
    compare_front_ends(4000);
}

fn compare_front_ends(programs: usize) {
    let ((by_hand, engines), mut random) = (front_ends::all(), Rng::with_seed(1));
    let (inserted, mut faults): (Vec<_>, _) = (INSERTED.split('|').collect(), 0);
    for round in 0..programs {
        let mut words = programs::program(&mut random, 4);
        for _ in 0..round % 8 {
            let at = random.usize(..words.len());
            let new = random.choice(&inserted).copied().filter(|_| random.u8(..4) > 0);
            words.splice(at..at + random.usize(..2), new);
        }
        let source = words.join(" ");
        let places = |errors: Vec<(_, String)>| Vec::from_iter(errors.into_iter().map(|it| it.0));
        let (statements, errors) = by_hand(&source);
        assert!(round % 8 > 0 || errors.is_empty() && statements.len() == 6, "{source}");
        let right = (statements, places(errors));
        for (name, front_end) in &engines {
            let (statements, errors) = front_end(&source);
            assert_eq!((statements, places(errors)), right, "{name} on {source}");
        }
        faults += right.1.len();
    }
    assert!(faults > 2 * programs, "{faults}");
}

#[test]
fn the_expressions_are_shorter_on_an_engine_than_by_hand() {
    let lines = |path: &str| {
        let is_code = |line: &&str| !line.is_empty() && !line.starts_with("//");
        read(path).lines().map(str::trim).filter(is_code).count()
    };
    let (own, by_hand) =
        (lines(&format!("{EXAMPLE}/expressions.rs")), lines("tests/all/language/pratt.rs"));
    assert!(own < by_hand);
    let claim = format!("{own} lines of code, against {by_hand}");
    assert!(read("../docs/library.md").contains(&claim), "library.md should say: {claim}");
}

#[test]
fn the_guide_quotes_the_examples_and_their_output_as_they_are() {
    let unindented = |text: &str| text.lines().map(str::trim).collect::<Vec<_>>().join("\n");
    let files =
        ["expressions.rs", "parser.rs", "../first.rs"].map(|it| read(&format!("{EXAMPLE}/{it}")));
    let (guide, source) = (read("../docs/library.md"), unindented(&files.concat()));
    let quotes = guide.split("```rust\n").skip(1).filter_map(|it| it.split("\n```").next());
    assert!(
        quotes.inspect(|quote| assert!(source.contains(&unindented(quote)), "{quote}")).count() > 5
    );

    let sample = read(&format!("{EXAMPLE}/sample.txt"));
    let (statements, errors) = front_ends::all().1[2].1(&sample);
    let errors = errors.into_iter().map(|(span, it)| m2_levels::LoadError::new(it, span, &sample));
    let lines = statements.iter().map(ToString::to_string).chain(errors.map(|it| it.to_string()));
    let printed = lines.collect::<Vec<_>>().join("\n");
    assert!(
        guide.contains(&sample) && guide.contains(&printed),
        "library.md should show:\n{printed}"
    );
}
