//! Generated programs, held to the equations that define APL's operators and trains.

use bunda_gerth::syntax::{Event, Kind, Node, Tree};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::{parse, value};

const PROGRAMS: usize = 1000;

/// An operator or a train, and what defines it. `F`, `G` and `H` are functions, `X` and `Y` arrays, and
/// `a` to `d` the items of a vector. `{⍺}/Y 0` encloses `Y`.
const EQUATIONS: &[(&str, &str)] = &[
    ("F⍨Y", "Y F Y"),
    ("X F⍨Y", "Y F X"),
    ("X⍨Y", "X"),
    ("F∘G Y", "F G Y"),
    ("X F∘G Y", "X F G Y"),
    ("X∘F Y", "X F Y"),
    ("(F∘X)Y", "Y F X"),
    ("F¨a b c", "(F a)(F b)(F c)"),
    ("a b F¨c d", "(a F c)(b F d)"),
    ("2 F¨c d", "(2 F c)(2 F d)"),
    ("F/a b c", "{⍺}/(a F b F c)0"),
    ("F\\a b c", "a(a F b)(a F b F c)"),
    ("2 F/a b c", "(a F b)(b F c)"),
    ("(F G)Y", "F G Y"),
    ("X(F G)Y", "F X G Y"),
    ("(F G H)Y", "(F Y)G H Y"),
    ("X(F G H)Y", "(X F Y)G X H Y"),
    ("(X G H)Y", "X G H Y"),
    ("X(a G H)Y", "a G X H Y"),
    ("(F G H F)Y", "F(G Y)H F Y"),
    ("X(F G H G F)Y", "(X F Y)G(X H Y)G X F Y"),
    ("{v←X ⋄ v F∘{⍵}←⍵ ⋄ v}Y", "X F Y"),
];

fn words(list: &'static str) -> impl Strategy<Value = String> + Clone {
    select(list.split(' ').collect::<Vec<_>>()).prop_map(str::to_owned)
}

/// An array that is one token or is in parentheses.
fn array() -> BoxedStrategy<String> {
    words("0 1 2 3 ¯1 2.5 (1+2) (⍳2) (3-⍳2)")
        .prop_recursive(2, 4, 2, |item| {
            (item.clone(), item).prop_map(|(a, b)| format!("({a} {b})"))
        })
        .boxed()
}

/// A function without parentheses around it, so that the table has to group it.
fn function() -> BoxedStrategy<String> {
    let simple = words("+ - × ⌈ ⌊ | , + - × ÷ * = < ≥ ⌽ ≢ {⍵+1} {⍺←2⋄⍺-⍵}");
    (simple.clone())
        .prop_recursive(2, 6, 3, move |f| {
            prop_oneof![
                4 => (f.clone(), words("¨ ⍨ ¨ ⍨ / \\")).prop_map(|(f, operator)| f + &operator),
                2 => (f.clone(), simple.clone()).prop_map(|(f, g)| format!("{f}∘{g}")),
                1 => (array(), simple.clone()).prop_map(|(a, g)| format!("({a}∘{g})")),
                1 => [f.clone(), f.clone()].prop_map(|[f, g]| format!("({f} {g})")),
                1 => [f.clone(), f.clone(), f].prop_map(|[f, g, h]| format!("({f} {g} {h})")),
            ]
        })
        .boxed()
}

fn samples<T: std::fmt::Debug>(strategy: impl Strategy<Value = T>) -> impl Iterator<Item = T> {
    let mut runner = TestRunner::deterministic();
    std::iter::repeat_with(move || strategy.new_tree(&mut runner).unwrap().current())
}

/// The value, or `None` for any error. The two sides of an equation may meet their errors in another order.
fn outcome(program: &str) -> Option<String> {
    value(program).ok()
}

#[test]
#[ignore = "takes a while"]
fn each_operator_and_train_has_the_value_of_its_defining_equation() {
    let functions = [function(), function(), function()];
    let arrays = [array(), array(), array(), array(), array(), array()];
    let mut with_value = vec![0; EQUATIONS.len()];
    for (functions, arrays) in samples((functions, arrays)).take(PROGRAMS) {
        let values = "FGHXYabcd".chars().zip(functions.iter().chain(&arrays));
        let names: String = values.map(|(name, value)| format!("{name}←{value}\n")).collect();
        for (count, (form, definition)) in with_value.iter_mut().zip(EQUATIONS) {
            let expected = outcome(&format!("{names}{definition}"));
            assert_eq!(outcome(&format!("{names}{form}")), expected, "{names}{form}");
            *count += usize::from(expected.is_some());
        }
    }
    println!("programs with a value, for each equation: {with_value:?}");
    assert!(with_value.iter().all(|&count| count >= 100), "{with_value:?}");
}

/// Whether a bond is a whole array, function or operator. Parentheses would nest part of a strand, and
/// APL has none for the other parts: a function with only its left argument, a target with its arrow, or
/// two tines of a fork.
fn is_whole(node: Node<'_>, parent: Option<Node<'_>>) -> bool {
    let is_strand = |node: Node<'_>| {
        node.kind() == Kind::Bond && node.args().all(|arg| arg.category() == Some("A"))
    };
    node.kind() == Kind::Bond
        && matches!(node.category(), Some("A" | "F" | "MOP"))
        && !(is_strand(node) && parent.is_some_and(is_strand))
}

fn with_parentheses(tree: Tree<'_>) -> String {
    let (mut text, mut ancestors) = (String::new(), Vec::new());
    for event in tree.walk() {
        let (Event::Enter(node) | Event::Leave(node)) = event;
        let enters = matches!(event, Event::Enter(_));
        if !enters {
            ancestors.pop();
        }
        text += match node.kind() {
            Kind::Leaf if enters => node.text(),
            Kind::Bracket if enters => &node.text()[..1],
            Kind::Bracket => &node.text()[node.text().len() - 1..],
            _ if !is_whole(node, ancestors.last().copied()) => " ",
            _ if enters => "(",
            _ => ")",
        };
        ancestors.extend(enters.then_some(node));
    }
    text
}

#[test]
fn parentheses_around_each_bond_change_no_value() {
    let operand =
        prop_oneof![4 => array(), 2 => words("v 1+v v[1] v[2⌊2]"), 1 => Just("1 2".to_owned())];
    let left = prop_oneof![4 => operand.clone(), 4 => Just(String::new()), 1 => select(&["w←", "v←", "v[1]←", "w+←", "(p q)←"][..]).prop_map(str::to_owned)];
    let calls = proptest::collection::vec((left, function()), 1..4);
    let statement = (calls, operand).prop_map(|(calls, last)| {
        let call = |(left, function): (String, String)| format!("{left} {function} ");
        calls.into_iter().map(call).collect::<String>() + &last
    });
    let (mut with_value, mut tried) = (0, 0);
    for statement in samples(statement) {
        let program = |statement: &str| format!("v←4 5 ⋄ w←0 ⋄ r←{statement} ⋄ r v w");
        let plain = format!("v←4 5 ⋄ w←0 ⋄ {statement}");
        let enclosed = parse(&plain, |workspace, span, _, _| {
            with_parentheses(workspace.parse(&plain, span, &[], None).unwrap())
        });
        let enclosed = enclosed.unwrap_or_else(|error| panic!("{statement}: {error}"));
        let [expected, found] = [&statement, &enclosed].map(|statement| {
            value(&program(statement)).map_err(|error| error.message().to_owned())
        });
        assert_eq!(found, expected, "{statement} against {enclosed}");
        (with_value, tried) = (with_value + usize::from(expected.is_ok()), tried + 1);
        assert!(tried < 5 * PROGRAMS, "only {with_value} have a value");
        if with_value == PROGRAMS {
            break;
        }
    }
    println!("{with_value} of {tried} programs have a value");
}
