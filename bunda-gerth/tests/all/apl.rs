//! APL. The first two tests have the examples of Pometo's parser notes.

use bunda_gerth::apl::{
    Class, Interpreter, Part, ResultKind, Valence, Workspace, function_file, parts,
};
use bunda_gerth::syntax::{Kind, ParseError, Span, Step, Trace};

fn run(program: &str) -> Result<String, String> {
    let mut lines = Vec::new();
    let outcome = Interpreter::new().run(program, |printed| lines.push(printed.to_string()));
    outcome.map(|()| lines.join("\n")).map_err(|error| error.to_string())
}

#[test]
fn a_line_means_what_its_names_hold() {
    let boxes =
        |after: &str| format!("┌───┐ ┌───┐ ┌───┐\n│1 2│ │3 4│ │1 2│{after}\n└───┘ └───┘ └───┘");
    let cases = [
        ("H ← ×\nA ← + - H ÷ + -\nA 10", "99"),
        ("A ← + - × ÷ + -\nA 10", "99"),
        ("A ← 1\nB ← 3\nA B", "1 3"),
        ("A ← 1\nB ← 3\nA B A B A", "1 3 1 3 1"),
        ("A ← 1 2\nB ← 3 4\nA B A", &boxes("")),
        ("A ← 1 2\nB ← 3 4\nA B A 4 5", &boxes("   4   5")),
        ("A ← 1 2\nB ← 3 4\nA B A 4", &boxes("   4")),
        ("A ← -\nB ← 3 4\nA B A 4 5", "1 1"),
        ("A ← 1\nB ← 2\nC ← 3\nA B C 4", "1 2 3 4"),
        ("A ← +\nB ← ÷\nC ← -\nA B C 4", "¯0.25"),
        ("A ← 2\nB ← ÷\nC ← -\nA B C 4", "¯0.5"),
        ("-+÷-+÷10", "10"),
        ("F ← -+÷\n-+÷F 10", "0.10101010101010101"),
        ("A ← - + ÷\nB ← 2 9\nC ← 4\nD ← 5\n6 7 + C D - B A 8 3", "15.75 3"),
    ];
    for (program, value) in cases {
        assert_eq!(run(program).as_deref(), Ok(value), "{program}");
    }
}

#[test]
fn an_error_has_its_kind_and_place() {
    let cases = [
        ("1 +", "line 1, column 3: SYNTAX ERROR"),
        ("A ← 1\nA +", "line 2, column 3: SYNTAX ERROR"),
        ("H ← 1\nA ← + - H ÷ + -\nA 10", "line 2, column 9: SYNTAX ERROR"),
        ("1 2+1 2 3", "line 1, column 4: LENGTH ERROR"),
        ("1÷0", "line 1, column 2: DOMAIN ERROR"),
        ("X+1", "line 1, column 1: VALUE ERROR"),
        ("⍴3", "line 1, column 1: not supported"),
        ("⎕IO", "line 1, column 1: not supported"),
        ("1 2J3", "line 1, column 3: not supported"),
        ("∇f X\n:If X\n∇\nf 1", "line 2, column 1: not supported"),
        ("f←{f ⍵}\nf 1", "line 1, column 4: LIMIT ERROR: calls"),
        ("∇R←f X\nR←f X\n∇\nf 1", "line 2, column 3: LIMIT ERROR: calls"),
    ];
    for (program, start) in cases {
        let message = run(program).unwrap_err();
        assert!(message.starts_with(start), "{program}: {message}");
    }
}

#[test]
fn trains_dfns_and_defined_functions_are_called() {
    let cases = [
        ("(-×÷)4", "¯1"),
        ("f←-\nf B←3", "¯3"),
        ("∇R←f X\nR←{×⍵:1+f ⍵-1⋄0}X\n∇\nf 9000", "9000"),
        ("(3×-)4", "¯12"),
        ("(-÷)4", "¯0.25"),
        ("6(+×-)4", "20"),
        ("6(3×-)4", "6"),
        ("6(-÷)4", "¯1.5"),
        ("3{⍺-⍵×2}1 2", "1 ¯1"),
        ("twice←{⍺⍺ ⍺⍺ ⍵}\n{⍵×3}twice 2", "18"),
        ("∇R←X over Y\nR←X÷Y\n∇\n1 over 4", "0.25"),
        ("∇R←(f then g)Y\nR←g f Y\n∇\n(- then ÷)4", "¯0.25"),
        ("∇R←two\nR←2\n∇\ntwo two+1", "3 3"),
    ];
    for (program, value) in cases {
        assert_eq!(run(program).as_deref(), Ok(value), "{program}");
    }
}

#[test]
fn every_statement_model_is_recognised() {
    let results =
        [("", ResultKind::None), ("R←", ResultKind::Explicit), ("{R}←", ResultKind::Suppressed)];
    let arguments = [
        ("", "", Valence::Niladic),
        ("", " Y", Valence::Monadic),
        ("X ", " Y", Valence::Dyadic),
        ("{X} ", " Y", Valence::Ambivalent),
    ];
    let names: [(&str, &[&str], Class); 3] = [
        ("f", &[], Class::Function),
        ("(A f)", &["A"], Class::MonadicOperator),
        ("(A f B)", &["A", "B"], Class::DyadicOperator),
    ];
    for ((result, kind), (left, right, valence), (name, operands, class)) in results
        .into_iter()
        .flat_map(|r| arguments.into_iter().flat_map(move |a| names.map(|n| (r, a, n))))
    {
        let program = format!("∇{result}{left}{name}{right}\n∇");
        match parts(&program).next().unwrap() {
            Ok(Part::Definition(header, _)) => {
                let class = if valence == Valence::Niladic { Class::Array } else { class };
                assert_eq!(
                    (&*header.name, header.result, header.valence, header.class()),
                    ("f", kind, valence, class)
                );
                assert_eq!(header.operands, operands);
                assert!(valence != Valence::Niladic || operands.is_empty(), "{program}");
            }
            other => assert!(
                other.is_err() && valence == Valence::Niladic && !operands.is_empty(),
                "{program}"
            ),
        }
    }
}

#[test]
fn unbound_names_give_each_distinct_reading() {
    let (line, mut workspace) = ("A B C 4", Workspace::new());
    let span = Span::from(0..line.len());
    let readings = workspace.readings(line, span).unwrap();
    let mut tree_where = |classes: [Class; 3]| {
        let binding: Vec<_> = ["A", "B", "C"].map(str::to_owned).into_iter().zip(classes).collect();
        assert_eq!(
            readings.iter().filter(|reading| reading.bindings.contains(&binding)).count(),
            1
        );
        workspace.parse(line, span, &binding, None).unwrap().parenthesised().to_string()
    };
    assert_eq!(tree_where([Class::Array; 3]), "((A B) C) 4");
    assert_eq!(tree_where([Class::Function; 3]), "A (B (C 4))");
    assert_eq!(tree_where([Class::Array, Class::Function, Class::Function]), "(A B) (C 4)");
    let strand_call_and_operand = workspace.readings("X 4", Span::new(0, 3)).unwrap();
    assert_eq!(strand_call_and_operand.len(), 3);
    assert!(workspace.readings("A B C D E F G", Span::new(0, 13)).is_err());
}

#[test]
fn a_small_program_cannot_take_all_memory() {
    let copies: String = (0..30).map(|n| format!("C{n}←B+{n}\n")).collect();
    let message =
        run(&format!("A←{}\nB←{}\n{copies}", "1 ".repeat(1000), "A ".repeat(1000))).unwrap_err();
    assert!(message.contains("LIMIT ERROR: all arrays"), "{message}");
    assert_eq!(run("1 2+3").as_deref(), Ok("4 5"), "the room is given back");
    let message = run(&format!("f←{{{}f ⍵}}\nf 1", "1+".repeat(5000))).unwrap_err();
    assert!(message.contains("runaway recursion"), "{message}");
}

#[test]
fn a_header_needs_no_del_where_it_can_be_no_statement() {
    let outline = |program: &str, parts: &mut dyn Iterator<Item = _>| -> Vec<String> {
        let text = |part: Result<Part, ParseError>| match part.unwrap() {
            Part::Definition(header, lines) => format!("{}: {}", header.name, lines.text(program)),
            _ => "statement".to_owned(),
        };
        parts.map(text).collect()
    };
    for program in ["r←Double x;t\nr←2×x", "⍝ twice\n{r}←Double x\nr←2×x"] {
        assert_eq!(outline(program, &mut parts(program)), ["Double: r←2×x"]);
    }
    let either = "r←Double x\nr←2×x";
    assert_eq!(outline(either, &mut parts(either)), ["statement"; 2]);
    assert_eq!(outline(either, &mut function_file(either)), ["Double: r←2×x"]);
    let dfn = "Double←{2×⍵}";
    assert_eq!(outline(dfn, &mut function_file(dfn)), ["statement"]);
}

#[test]
fn assignments_that_use_each_other_nest_to_any_depth() {
    const DEPTH: usize = 50_000;
    let program = format!("{}1{}", "(a+a←".repeat(DEPTH), ")".repeat(DEPTH));
    let readings = Workspace::new().readings(&program, Span::from(0..program.len()));
    assert_eq!(readings.unwrap().len(), 1);
}

/// Each step's action, with the texts of the bonds of the tree that it builds.
fn steps_and_bonds(statement: &str) -> Vec<(String, Vec<&str>)> {
    let (mut workspace, mut trace) = (Workspace::new(), Trace::default());
    let whole = Span::from(0..statement.len());
    let untraced = workspace.parse(statement, whole, &[], None).unwrap().to_string();
    let tree = workspace.parse(statement, whole, &[], Some(&mut trace)).unwrap();
    assert_eq!(tree.to_string(), untraced);
    let mut bonds = Vec::new();
    tree.fold(|node, _| bonds.extend((node.kind() == Kind::Bond).then_some(node)));
    let built_by = |pair: &[Step]| {
        let own = bonds.iter().filter(|it| (pair[0].built..pair[1].built).contains(&it.index()));
        (pair[0].action.clone(), own.map(|it| it.span().text(statement)).collect())
    };
    trace.steps.windows(2).map(built_by).collect()
}

#[test]
fn each_step_builds_the_bond_that_it_names() {
    let cases: [(&str, &[&[&str]]); 5] = [
        ("1+2×3", &[&["2×"], &["2×3"], &["1+"], &["1+2×3"]]),
        ("(+-)4", &[&["+-"], &[], &["(+-)4"]]),
        ("6(+×-)4", &[&[], &[], &["×-", "+×-"], &[], &["6(+×-)"], &["6(+×-)4"]]),
        ("+/÷≢", &[&["+/"], &[], &[], &["÷≢", "+/÷≢"]]),
        ("2×-", &[&[], &[], &["×-", "2×-"]]),
    ];
    for (statement, bonds) in cases {
        let built: Vec<_> = steps_and_bonds(statement).into_iter().map(|step| step.1).collect();
        assert_eq!(built, bonds, "{statement}");
    }
}

#[test]
fn the_regrouping_of_a_train_is_a_step() {
    let cases = [
        ("6(+×-)4", &["the fork `+ × -`"][..]),
        ("-+×÷", &["the atop `- (+ × ÷)`"]),
        ("1+2×-", &["the fork `1 + (2 × -)`"]),
        ("(+-×)÷{⍵}", &["the fork `+ - ×`", "the fork `(+-×) ÷ {⍵}`"]),
        ("⊢⊣+-×÷⌈⌊|", &["the fork `… (+ - (× ÷ (⌈ ⌊ |)))`"]),
        ("+-", &[]),
    ];
    for (statement, trains) in cases {
        let steps = steps_and_bonds(statement);
        let regrouped =
            steps.iter().filter_map(|it| it.0.strip_prefix("regroup the train from the right: "));
        assert_eq!(regrouped.collect::<Vec<_>>(), trains, "{statement}");
    }

    let mut trace = Trace::default();
    Workspace::new().parse("+×-", Span::from(0.."+×-".len()), &[], Some(&mut trace)).unwrap();
    let pictures: Vec<&str> = trace.steps[2..].iter().map(|step| &*step.pieces[0].tree).collect();
    assert_eq!(pictures, [" ┌┴─┐\n┌┴┐ -\n+ ×", "┌┴─┐\n+ ┌┴┐\n  × -"]);
}
