//! Finds a program's operators among the usual spellings.
//!
//! That a text is accepted does not make an operator of it. `a -- b` may be `a - (-b)` or a comment, and
//! `a div b` may be three names side by side. So each candidate has controls.

use std::collections::BTreeSet;

use prec_syntax::Form;
use prec_syntax::engine::{Pattern, TokenKeys, printable};

use crate::notation::{ATOM, Notation, Operator, grouped, names_other_than};
use crate::program::Answer;
use crate::subject::Subject;
use crate::{Dropped, Error};

/// Two spaces part the entries. Where two cannot be in one grammar, the earlier wins.
const CATALOGUE: [(Form, &str); 7] = [
    (Form::Adjacent, "_ _"),
    (Form::Ternary, "_ ? _ : _  _ if _ else _"),
    (Form::Apply, "_ ( _ )  _ [ _ ]"),
    (
        Form::Infix,
        "+  -  *  /  %  ^  **  //  @  .  ..  ..=  ::  :  ,  ++  --  <  <=  >  >=  =  ==  ===  !=  \
         !==  <>  /=  ~=  <=>  &  |  ~  !~  =~  <<  >>  >>>  &&  ||  ^^  ??  ?:  ->  ->>  =>  <-  |>  \
         $  #  \\  %%  &^  :=  +=  -=  *=  /=  %=  ^=  **=  &=  |=  <<=  >>=  >>>=  &&=  ||=  ??=  \
         and  or  xor  div  mod  rem  in  not in  is  is not  instanceof  like  not like  ilike  \
         glob  is distinct from  is not distinct from  at time zone  collate  implies",
    ),
    (
        Form::Prefix,
        "+  -  !  ~  ^  *  &  <-  ++  --  #  @  $  not  typeof  void  delete  await  sizeof",
    ),
    (Form::Postfix, "!  ?  %  ++  --  isnull  notnull  is null  is not null  is true  is false"),
    (
        Form::Mixfix,
        "_ between _ and _  _ not between _ and _  _ like _ escape _  _ not like _ escape _  \
         if _ then _  if _ then _ else _",
    ),
];
const BRACKETS: &str = "[ _ ]  | _ |";
const SEPARATOR: &str = ",";

pub fn candidates() -> Vec<Operator> {
    let mut all = Vec::new();
    for (form, entries) in CATALOGUE.into_iter().chain([(Form::Bracket, BRACKETS)]) {
        for entry in entries.split("  ") {
            let has_left = entry.starts_with('_') || matches!(form, Form::Infix | Form::Postfix);
            let has_right = entry.ends_with('_') || matches!(form, Form::Infix | Form::Prefix);
            let tokens = entry.trim_matches('_').split('_').map(|token| token.trim().to_owned());
            let pattern = Pattern { has_left, tokens: tokens.collect(), has_right };
            all.push(Operator { form, pattern, separator: None, trailing: false, repeated: None });
        }
    }
    all
}

/// The usual ones, and each of `spellings` in each form of one token.
pub fn candidates_with(spellings: &[String]) -> Result<Vec<Operator>, Error> {
    let mut all = candidates();
    for spelling in spellings {
        for form in [Form::Infix, Form::Prefix, Form::Postfix] {
            let (has_left, has_right) = (form != Form::Prefix, form != Form::Postfix);
            let pattern = Pattern { has_left, tokens: vec![spelling.clone()], has_right };
            let operator =
                Operator { form, pattern, separator: None, trailing: false, repeated: None };
            if let Err(error) = Notation::new(vec![operator.clone()], TokenKeys::default()) {
                return Err(Error(format!(
                    "`--also` names `{}`, but {error}",
                    printable(spelling)
                )));
            } else if !all.contains(&operator) {
                all.push(operator);
            }
        }
    }
    Ok(all)
}

/// Names that are no candidate's word, bare and then as PHP and Perl write them.
pub fn atom_choices(spellings: &[String]) -> Vec<Vec<String>> {
    let candidates = candidates();
    let words =
        candidates.iter().flat_map(Operator::words).chain(spellings.iter().map(String::as_str));
    let names = names_other_than(&words.collect::<Vec<_>>());
    let marked = names.iter().map(|name| format!("${name}")).collect();
    vec![names, marked]
}

/// It also gives the spellings that were accepted or asked for, and yet are left out.
pub fn discover(subject: &mut Subject<'_>) -> Result<(Notation, Vec<Dropped>), Error> {
    subject.session.task = "Operators";
    let mut found = candidates_with(&subject.probe.spellings)?;
    subject.spellings = Some(found.len() as u64);
    let words: BTreeSet<&str> =
        found.iter().flat_map(Operator::words).filter(|it| !["(", ")"].contains(it)).collect();
    subject.session.failures().dispensable = words.into_iter().map(str::to_owned).collect();
    let mut is_known = subject.knows(&found)?.into_iter();
    found.retain(|_| is_known.next() == Some(true));
    let is_accepted = |it: &&String| found.iter().any(|own| own.pattern.tokens == [(*it).clone()]);
    let rejected = subject.probe.spellings.iter().filter(|it| !is_accepted(it));
    let mut dropped: Vec<Dropped> =
        rejected.map(|it| Dropped::new(it.clone(), Dropped::REJECTED)).collect();
    let mut kept = Vec::new();
    for (doubt, mut operator) in doubts(subject, &found)?.into_iter().zip(found) {
        if let Some(reason) = doubt {
            dropped.push(Dropped::new(operator.name(), reason));
            continue;
        }
        if matches!(operator.form, Form::Apply | Form::Bracket) && holds_a_list(subject, &operator)?
        {
            operator.separator = Some(SEPARATOR.to_owned());
            let ending = operator.pattern.filled(ATOM, &format!("{ATOM} {SEPARATOR}"), "");
            operator.trailing = subject.ask(&[ending])?[0].iter().any(Answer::is_accepted);
        }
        kept.push(operator);
        if Notation::new(kept.clone(), TokenKeys::default()).is_err() {
            dropped.extend(kept.pop().map(|it| Dropped::new(it.name(), Dropped::CLASHES)));
        }
    }
    if kept.iter().all(Operator::is_closed) {
        let side = subject.side;
        return Err(Error(format!(
            "{side} has none of the usual operators; name its own with `--also` or `-g`"
        )));
    }
    // A spelling that the program lacks may kill it, and that is no fault of its table.
    subject.session.failures().all.clear();
    Ok((Notation::new(kept, TokenKeys::default())?, dropped))
}

/// For each of `operators`, which are accepted, why it is taken for no operator.
fn doubts(
    subject: &mut Subject<'_>,
    operators: &[Operator],
) -> Result<Vec<Option<&'static str>>, Error> {
    // One question for all, since a program may be slow to start.
    let controls: Vec<[Vec<String>; 3]> =
        operators.iter().map(|it| [vec![it.alone()], other_parses(it), as_names(it)]).collect();
    let mut answers = subject.ask(&controls.concat().concat())?.into_iter();
    let mut doubts = Vec::new();
    for ((operator, controls), uses_all) in
        operators.iter().zip(&controls).zip(use_every_operand(subject, operators)?)
    {
        let [own, other_parses, names] =
            controls.each_ref().map(|it| answers.by_ref().take(it.len()).collect::<Vec<_>>());
        let are_names =
            !names.is_empty() && names.iter().all(|it| it.iter().any(Answer::is_accepted));
        // In Lua every number is true, so no value of `a and b` depends on `a`.
        let is_vouched_for =
            subject.gives_values && subject.probe.spellings.contains(&operator.name());
        doubts.push(if are_names || other_parses.iter().any(|it| always_match(it, &own[0])) {
            Some(Dropped::OTHER_SYNTAX)
        } else {
            (!uses_all && !is_vouched_for).then_some(Dropped::UNUSED_OPERAND)
        });
    }
    Ok(doubts)
}

/// In a trial that divides by zero, both are rejected with different words.
fn always_match(some: &[Answer], others: &[Answer]) -> bool {
    some.iter().zip(others).all(|(a, b)| a == b || a.is_rejected() && b.is_rejected())
}

/// Other things that the text of `operator` could mean.
fn other_parses(operator: &Operator) -> Vec<String> {
    let (a, [left, right]) =
        (ATOM, [operator.has_left(), operator.has_right()].map(|it| if it { ATOM } else { "" }));
    let mut texts = Vec::new();
    match &operator.pattern.tokens[..] {
        [open, _] if open == "(" => texts.push(format!("{a} {a}")),
        [x, y] => {
            texts.push(format!("( {left} {x} {a} ) {y} {right}"));
            texts.push(format!("{left} {x} ( {a} {y} {right} )"));
            if operator.has_left() {
                texts.push(format!("{a} ( {x} {a} {y} {right} )"));
            }
        }
        [token] if !token.is_empty() => {
            let is_word = token.starts_with(char::is_alphabetic);
            let is_cut = |&at: &usize| {
                !is_word || at == 0 || token[at..].starts_with(' ') || at == token.len()
            };
            for (x, y) in (0..=token.len()).filter(is_cut).map(|at| token.split_at(at)) {
                if !y.is_empty() && (operator.has_left() || !x.is_empty()) {
                    texts.push(format!("{left} {x} ( {y} {right} )"));
                }
                if !x.is_empty() && (operator.has_right() || !y.is_empty()) {
                    texts.push(format!("( {left} {x} ) {y} {right}"));
                }
            }
        }
        _ => {}
    }
    // A comment, or trailing text that is ignored.
    texts.extend((operator.form == Form::Postfix).then(|| a.to_owned()));
    texts.iter().map(|text| text.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

/// The texts that are all accepted if the words of `operator` are only names.
fn as_names(operator: &Operator) -> Vec<String> {
    const NAME: &str = "zq";
    let words: Vec<&str> =
        operator.words().filter(|it| it.starts_with(char::is_alphabetic)).collect();
    let alone = operator.alone();
    let renamed = alone.split(' ').map(|word| if words.contains(&word) { NAME } else { word });
    let renamed = (!words.is_empty()).then(|| renamed.collect::<Vec<_>>().join(" "));
    words.iter().map(|word| (*word).to_owned()).chain(renamed).collect()
}

/// Whether each operand of each operator can change the answer. One after a comment cannot.
fn use_every_operand(
    subject: &mut Subject<'_>,
    operators: &[Operator],
) -> Result<Vec<bool>, Error> {
    let trials = if subject.gives_values { 0..16 } else { 0..1 };
    let variants = |operator: &Operator, hole: usize, trial: u64| -> Vec<String> {
        let with =
            |atom: &String| operator.over(|at| if at == hole { atom } else { ATOM }.to_owned());
        let atoms = subject.atoms().iter().take(if subject.gives_values { 6 } else { 2 });
        atoms.map(|atom| subject.spell(&with(atom), trial)).collect()
    };
    let texts = operators.iter().map(|operator| {
        let of_hole = |hole| trials.clone().map(|trial| variants(operator, hole, trial)).collect();
        (0..operator.pattern.holes()).map(of_hole).collect()
    });
    let texts: Vec<Vec<Vec<Vec<String>>>> = texts.collect();
    subject.session.ask(texts.iter().flatten().flatten().flatten().cloned())?;
    let differ = |texts: &Vec<String>| {
        let mut accepted =
            texts.iter().map(|it| subject.session.answer(it)).filter(|it| it.is_accepted());
        accepted.next().is_some_and(|first| accepted.any(|other| other != first))
    };
    Ok(texts.iter().map(|holes| holes.iter().all(|trials| trials.iter().any(differ))).collect())
}

/// Whether the brackets of `operator` may hold nothing, or two items that are not one operation.
fn holds_a_list(subject: &mut Subject<'_>, operator: &Operator) -> Result<bool, Error> {
    let two = format!("{ATOM} {SEPARATOR} {ATOM}");
    let holding = |inside: &str| {
        operator.over(|hole| {
            if hole == usize::from(operator.has_left()) { inside } else { ATOM }.to_owned()
        })
    };
    let answers = subject.ask(&[holding(""), holding(&two), holding(&grouped(&two))])?;
    Ok(answers[..2].iter().all(|it| it.iter().any(Answer::is_accepted))
        && !always_match(&answers[1], &answers[2]))
}

/// Which of `operators` are *selectors*: calls, indexing, and any such as `.` whose right operand cannot be in
/// parentheses, and so is no expression.
pub fn selectors(subject: &mut Subject<'_>, operators: &[Operator]) -> Result<Vec<bool>, Error> {
    let enclosed: Vec<String> =
        operators.iter().map(|it| it.between(ATOM, &grouped(ATOM))).collect();
    let is_selector = |(operator, answers): (&Operator, Vec<Answer>)| {
        operator.form == Form::Apply || !answers.iter().any(Answer::is_accepted)
    };
    Ok(operators.iter().zip(subject.ask(&enclosed)?).map(is_selector).collect())
}

/// Whether the operators that are words mean the same in another case. `None` if there are none.
pub fn ignores_case(
    subject: &mut Subject<'_>,
    operators: &[Operator],
) -> Result<Option<bool>, Error> {
    let flipped = |word: &str| match word.to_ascii_uppercase() {
        _ if word == ATOM => word.to_owned(),
        upper if upper == word => word.to_ascii_lowercase(),
        upper => upper,
    };
    let both = operators
        .iter()
        .map(Operator::alone)
        .map(|alone| [alone.split(' ').map(flipped).collect::<Vec<_>>().join(" "), alone]);
    let templates: Vec<String> =
        both.filter(|[flipped, alone]| flipped != alone).flatten().collect();
    let answers = subject.ask(&templates)?;
    Ok((!answers.is_empty())
        .then(|| answers.chunks(2).all(|both| always_match(&both[0], &both[1]))))
}
