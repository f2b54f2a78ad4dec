//! Programs with one fault each, and programs with a trait that is none.

use prec_probe::syntax::Grammar;
use prec_probe::{Baseline, Judgement, Kind, Probe, Status, Verdict};

use crate::programs::{program, quick_probe};

const TABLE: &str = "level = [
    { infix = [','] }, { ternary = [['?', ':']], assoc = 'right' }, { infix = ['or'] },
    { infix = ['<'], assoc = 'none' }, { infix = ['+', '-'] }, { infix = ['*'] }, { prefix = ['-'] },
    { infix = ['^'], assoc = 'right' },
]";
const SUMS: &str = "level = [{ infix = ['+', '-'] }, { infix = ['*'] }, { prefix = ['-'] }]";

type Options = fn(Probe) -> Probe;
const USUAL: Options = |probe| probe;

fn with(old: &str, new: &str) -> String {
    assert!(TABLE.contains(old));
    TABLE.replace(old, new)
}

/// The program in `role` and behind `file`, held to `table`: first as a grammar, and then behind a reference.
fn judge(role: &str, file: &str, table: &str, options: Options) -> [(Judgement, String); 2] {
    let (grammar, reference) =
        (Grammar::from_toml(table).unwrap(), program("flushing, hashes", table, ""));
    let probe = options(quick_probe(role, file));
    if role.starts_with("prints") {
        [
            probe.check_printer(&grammar, |_| {}),
            probe.check_printer_against(&reference, Some(&grammar), |_| {}),
        ]
        .map(|it| it.map(|it| (it.judgement.clone(), format!("{role}: {it}"))).unwrap())
    } else {
        [probe.check(&grammar, |_| {}), probe.check_against(&reference, Some(&grammar), |_| {})]
            .map(|it| it.map(|it| (it.judgement.clone(), format!("{role}: {it}"))).unwrap())
    }
}

pub fn each_fault_is_reported_as_its_kind() {
    let (same, strict): (_, Options) = (|| TABLE.to_owned(), |probe| probe.strict(true));
    let swapped = with(
        "{ infix = ['+', '-'] }, { infix = ['*'] }",
        "{ infix = ['*'] }, { infix = ['+', '-'] }",
    );
    let tight_sign = with("{ prefix = ['-'] },", "").replace("\n]", "{ prefix = ['-'] }]");
    for (role, file, options, kind, input) in [
        ("hashes", swapped, USUAL, Kind::Grouping, "a + b * c"),
        ("hashes", with("['^'], assoc = 'right'", "['^']"), USUAL, Kind::Grouping, "a ^ b ^ c"),
        ("hashes", tight_sign, USUAL, Kind::Grouping, "- a ^ b"),
        ("slips on the third", same(), USUAL, Kind::Grouping, "a - b - c - d"),
        (
            "hashes",
            with("prefix = ['-']", "prefix = ['-'], loose = 'reject'"),
            USUAL,
            Kind::Rejects,
            "a ^ - b",
        ),
        ("rejects a nested middle", same(), USUAL, Kind::Rejects, "a ? b ? c : d : e"),
        ("rejects a tuple", same(), USUAL, Kind::Parentheses, "a , b"),
        ("marks a product in parentheses", same(), USUAL, Kind::Parentheses, "a * b"),
        ("hashes", with(", assoc = 'none'", ""), USUAL, Kind::Accepts, "a < b < c"),
        ("ignores the end", same(), USUAL, Kind::Accepts, ""),
        ("flattens", same(), USUAL, Kind::Run, "a + b - c"),
        ("trips on two spaces", same(), strict, Kind::Spacing, "a * b"),
        ("wants its sign close", same(), strict, Kind::Spacing, "- a"),
        ("prints, swapping differences", same(), USUAL, Kind::Printing, "a - b"),
        ("prints, dropping signs", same(), USUAL, Kind::Printing, "- a"),
        ("prints, with a plus for a minus", same(), USUAL, Kind::Printing, "a - b"),
        ("prints, regrouping sums", same(), USUAL, Kind::Printing, "a + ( b + c )"),
        (
            "prints, regrouping differences",
            same(),
            |it| it.flat(["+", "-"]),
            Kind::Printing,
            "a - ( b + c )",
        ),
        (
            "prints, wrong without spare parentheses",
            same(),
            USUAL,
            Kind::Printing,
            "- ( a + b ) * c",
        ),
        (
            "prints, wrong on one tree",
            same(),
            |it| it.random(0),
            Kind::Printing,
            "a * ( ( - b ) ^ c )",
        ),
        ("prints, only with spare parentheses", same(), USUAL, Kind::Rejects, "a * - b"),
    ] {
        for (judgement, text) in judge(role, &file, TABLE, options) {
            let failing = || judgement.findings.iter().filter(|it| it.status == Status::Fails);
            assert!(
                judgement.verdict == Verdict::Differs && failing().all(|it| it.kind == kind),
                "{text}"
            );
            assert!(
                input.is_empty() || failing().any(|it| it.inputs.iter().any(|it| it == input)),
                "{text}"
            );
            assert!(failing().all(|it| it.evidence[0].text == it.inputs[0]), "{text}");
        }
    }

    let comments = format!("tokens.comments = ['--.*']\n{TABLE}");
    for (judgement, text) in judge("prints, with no spaces", &comments, &comments, USUAL) {
        assert!(
            judgement.findings.iter().any(
                |it| it.kind == Kind::Printing && it.inputs.contains(&"a - ( - b )".to_owned())
            ),
            "{text}"
        );
    }
}

pub fn no_harmless_trait_fails() {
    const ADJACENT: &str = "level = [{ infix = ['+'] }, { adjacent = true }]";
    const ALTERNATIVES: &str = "level = [{ infix = ['or', '||'] }, { prefix = ['-'] }]";
    let lenient = with(", assoc = 'none'", "");
    let traits: [(_, _, _, Options); _] = [
        ("hashes", TABLE, TABLE, |it| it.strict(true)),
        ("flattens", ALTERNATIVES, ALTERNATIVES, USUAL),
        ("flattens", TABLE, TABLE, |it| it.flat(["+", "-", "*", "or", ","])),
        ("flattens", ADJACENT, ADJACENT, |it| it.flat(["+", "adjacency"])),
        ("sorts its sums", TABLE, TABLE, USUAL),
        ("folds constants", TABLE, TABLE, USUAL),
        ("hashes", &lenient, TABLE, |it| it.allow(Kind::Accepts)),
        ("trips on two spaces", TABLE, TABLE, USUAL),
        ("rejects with Error: {}", TABLE, TABLE, USUAL),
        ("rejects with SyntaxError: in `{}`", TABLE, TABLE, USUAL),
        ("rejects with \x1b[31merror\x1b[0m in {}", TABLE, TABLE, USUAL),
        ("rejects with ", TABLE, TABLE, USUAL),
        ("rejects with null", TABLE, TABLE, USUAL),
        ("prints, all", TABLE, TABLE, USUAL),
        ("prints, with no spaces", TABLE, TABLE, USUAL),
        ("prints, with bars for or", ALTERNATIVES, ALTERNATIVES, USUAL),
        ("prints, regrouping alternatives", TABLE, TABLE, USUAL),
        ("prints, regrouping sums", TABLE, TABLE, |it| it.flat(["+", "-"])),
    ];
    for (role, file, table, options) in traits {
        for (judgement, text) in judge(role, file, table, options) {
            assert_eq!(judgement.verdict, Verdict::Agrees, "{text}");
        }
    }
    // Only a table can be short of a spelling. To the reference, the word makes the text invalid.
    let [table, reference] = judge("prints, with a word for a power", TABLE, TABLE, USUAL);
    assert!(
        table.0.verdict == Verdict::Agrees && table.1.contains("a ^ b  →  (pow(a, b))"),
        "{}",
        table.1
    );
    assert_eq!(reference.0.verdict, Verdict::Differs);

    let chains = "level = [{ infix = ['<', '>'], assoc = 'chain' }, { infix = ['-'] }]";
    let check = |file: &str| {
        quick_probe("evaluates", file)
            .values(true)
            .check(&Grammar::from_toml(chains).unwrap(), |_| {})
            .unwrap()
    };
    let [chained, nested] = [chains, &chains.replace("chain", "left")].map(check);
    assert!(
        chained.agrees() && chained.grid[0] == "ccr" && !nested.agrees(),
        "{chained}\n{nested}"
    );
}

pub fn too_little_is_inconclusive() {
    let [table, reference] = judge("rejects long text", TABLE, TABLE, USUAL);
    assert!(
        table.0.verdict == Verdict::Inconclusive && reference.0.verdict == Verdict::Differs,
        "{}",
        table.1
    );
    for (judgement, text) in judge("prints, only lone operators", SUMS, SUMS, USUAL) {
        assert!(judgement.verdict == Verdict::Inconclusive && text.contains("rejects"), "{text}");
    }
    let error = quick_probe("rejects with no: {}", TABLE)
        .check(&Grammar::from_toml(TABLE).unwrap(), |_| {})
        .unwrap_err();
    assert!(error.to_string().contains("no: ) a"), "{error}");
}

pub fn an_evaluator_judges_a_printer_by_meaning() {
    let evaluator = program("evaluates", SUMS, "");
    let check = |role| {
        quick_probe(role, SUMS)
            .values(true)
            .check_printer_against(&evaluator, None, |_| {})
            .unwrap()
    };
    for role in
        ["prints, swapping products", "prints, differences as sums", "prints, regrouping sums"]
    {
        assert!(check(role).agrees(), "{role}: {}", check(role));
        // A table takes `a + -b` for `a - b` on trust. It knows no operator that commutes or associates.
        assert_eq!(
            judge(role, SUMS, SUMS, USUAL)[0].0.verdict == Verdict::Agrees,
            role.ends_with("as sums")
        );
    }
    let printed = check("prints, regrouping differences");
    let finding = &printed.judgement.findings[0];
    assert_eq!((finding.kind, &*finding.inputs[0]), (Kind::Printing, "a - ( b + c )"), "{printed}");
    assert!(
        matches!(&finding.evidence[..], [_, given, text] if given.answer != text.answer),
        "{printed}"
    );
}

pub fn a_baseline_excuses_only_what_it_has() {
    let (grammar, old) =
        (Grammar::from_toml(TABLE).unwrap(), with("['^'], assoc = 'right'", "['^']"));
    let json = serde_json::to_string(&quick_probe("hashes", &old).check(&grammar, |_| {}).unwrap())
        .unwrap();
    let check = |file: &str| {
        quick_probe("hashes", file)
            .seed(7)
            .baseline(Baseline::from_json(&json).unwrap())
            .check(&grammar, |_| {})
            .unwrap()
    };
    let same = check(&old);
    assert!(same.agrees() && same.headline().contains("1 known finding"), "{same}");
    let worse = check(&old.replace("['*'] }", "['*'], assoc = 'right' }"));
    let failing: Vec<_> =
        worse.judgement.findings.iter().filter(|it| it.status == Status::Fails).collect();
    assert!(matches!(failing[..], [only] if only.inputs == ["a * b * c"]), "{worse}");
    assert!(Baseline::from_json("{}").is_err());
}
