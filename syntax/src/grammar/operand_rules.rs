//! The `[[operand]]` tables of a grammar file: what a hole may hold, and where parentheses matter.
//!
//! They are kept as sets of rules. A hole has the set that holds in it, and each kind of operand has the sets
//! that forbid it, want it in parentheses and so on. So a question about an operand in a hole is one `&`.

use std::ops::{BitAnd, BitOr, BitOrAssign};

use foldhash::HashMap;

use super::placement::stray_key;
use super::values::{Fault, Spelt, Value, array, flag, string, strings};
use super::{Form, Grammar, Operator, Tables};
use crate::diagnostic::wording::excerpt;
use crate::lexer::{Finds, Symbol};
use crate::{Span, limits};

pub(super) const KEYS: [&str; 12] = [
    "name",
    "left_of",
    "right_of",
    "inside",
    "anywhere",
    "whole",
    "only",
    "never",
    "parenthesised",
    "bare",
    "significant",
    "ambiguous",
];
/// Each is also a rule that allows that atom alone, as in `_ [ number ]`. Those are the first rules.
const ATOMS: [&str; 3] = ["number", "string", "name"];

const MOST_WORDS: usize = 1000;

const _: () = assert!(ATOMS.len() + limits::OPERAND_RULES <= u64::BITS as usize);

/// Some rules of one grammar, as a bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct RuleSet(u64);

impl RuleSet {
    pub const EMPTY: Self = Self(0);

    fn of(rule: usize) -> Self {
        Self(1 << rule)
    }

    /// Each of its rules alone.
    pub fn each(self) -> impl Iterator<Item = Self> {
        (0..u64::BITS as usize).map(Self::of).filter(move |&rule| self.meets(rule))
    }

    pub fn meets(self, other: Self) -> bool {
        self & other != Self::EMPTY
    }
}

impl BitAnd for RuleSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for RuleSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for RuleSet {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

/// What a rule can tell operands apart by: the kind of an atom, the operator at the root, or, after those in
/// number, one atom that the rules spell out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sort(u16);

impl Sort {
    pub const NAME: Self = Self(2);

    /// That of the atom `text`. Without a rule it does not matter.
    #[inline]
    pub fn of_atom(grammar: &Grammar, text: &str) -> Self {
        let rules = grammar.operand_rules();
        if rules.is_empty() {
            return Self::NAME;
        }
        let word = match grammar.token_keys() {
            _ if rules.words.is_empty() => None,
            keys if keys.ignore_case => rules.words.get(&keys.key(text)),
            _ => rules.words.get(text),
        };
        word.copied().unwrap_or_else(|| Self::atom(grammar.lexicon().kind_of_atom(text)))
    }

    pub fn atom(kind: Finds) -> Self {
        Self(match kind {
            Finds::Number => 0,
            Finds::String => 1,
            _ => 2,
        })
    }

    pub fn operation(operator: Operator, is_empty_list: bool) -> Self {
        Self((ATOMS.len() + 2 * operator.index() + usize::from(is_empty_list)) as u16)
    }

    fn operator_index(self, tables: &Tables) -> Option<usize> {
        Some(usize::from(self.0).checked_sub(ATOMS.len())? / 2)
            .filter(|&it| it < tables.forms.len())
    }
}

/// The rules that name one [`Sort`], under each key.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct NamedBy {
    /// The rules that have an `only`, and do not name it there.
    pub not_in_only: RuleSet,
    pub never: RuleSet,
    pub parenthesised: RuleSet,
    pub bare: RuleSet,
    pub significant: RuleSet,
    pub ambiguous: RuleSet,
}

/// The rules that hold in the holes of one operator.
#[derive(Clone, Debug, Default)]
pub(crate) struct Holes {
    pub left: RuleSet,
    pub right: RuleSet,
    pub inside: RuleSet,
    /// Those that hold inside it only after one atom, as in `offsetof(…)`.
    pub inside_after: Vec<(Sort, RuleSet)>,
    /// Those for the hole after one of its tokens, such as the `as` of a cast.
    pub after_token: Vec<(Symbol, RuleSet)>,
    /// Where the operator itself stands under a rule, what that rule's `only` has in each of its holes.
    pub handed_down: Vec<(RuleSet, Vec<RuleSet>)>,
}

/// All the `[[operand]]` tables of a grammar. It is empty if there is none.
#[derive(Clone, Debug, Default)]
pub(crate) struct OperandRules {
    sorts: Vec<NamedBy>,
    holes: Vec<Holes>,
    /// The atoms that the rules spell out, by [`TokenKeys::key`](super::TokenKeys::key).
    words: HashMap<String, Sort>,
    pub anywhere: RuleSet,
    pub whole: RuleSet,
    /// The rules that name an operator in `parenthesised`, and so reach below the root of an operand.
    pub enclosing: RuleSet,
    /// The `only` of each rule, for a message.
    allowed: Vec<String>,
}

impl OperandRules {
    pub fn is_empty(&self) -> bool {
        self.sorts.is_empty()
    }

    pub fn naming(&self, sort: Sort) -> NamedBy {
        self.sorts.get(usize::from(sort.0)).copied().unwrap_or_default()
    }

    pub fn holes(&self, operator: Operator) -> &Holes {
        &self.holes[operator.index()]
    }

    /// Such as `a name`, if `sort` is that of an atom.
    pub fn describe_atom(&self, sort: Sort) -> Option<String> {
        let word =
            || self.words.iter().find(|it| *it.1 == sort).map(|it| format!("`{}`", excerpt(it.0)));
        ATOMS.get(usize::from(sort.0)).map(|atom| format!("a {atom}")).or_else(word)
    }

    /// What the first of these `rules` allows.
    pub fn allowed_by(&self, rules: RuleSet) -> &str {
        self.allowed.get(rules.0.trailing_zeros() as usize).map_or("", |allowed| allowed)
    }
}

pub(super) fn read(value: &Value, tables: &Tables) -> Result<OperandRules, Fault> {
    let expected = "each rule starts with `[[operand]]`, in double brackets";
    let declared = array(value, expected)?;
    if let Some(extra) = declared.get(limits::OPERAND_RULES) {
        return Err(Fault::at(extra.span, "more than 60 `[[operand]]` rules"));
    }
    let mut reader = Reader::new(tables, declared)?;
    let mut entries = Vec::new();
    for (rule, table) in (ATOMS.len()..).zip(declared) {
        let keys = table.as_table().ok_or_else(|| Fault::at(table.span, expected))?;
        if let Some(name) = keys.get("name") {
            reader.add_name(rule, &string(name, "`name` must be a word, in quotes")?)?;
        }
        entries.push((rule, table.span, &keys.0));
    }
    for (rule, span, keys) in &entries {
        for (key, value) in *keys {
            reader.add_key(*rule, &key.text, key.span, value)?;
        }
        if !keys.iter().any(|(key, _)| KEYS[6..].contains(&&*key.text)) {
            let message = format!("this rule says nothing; give it `{}`", KEYS[6..].join("`, `"));
            return Err(Fault::at(*span, message));
        }
    }
    match entries.iter().find(|(rule, ..)| !reader.used.meets(RuleSet::of(*rule))) {
        Some((_, span, _)) => Err(Fault::at(
            *span,
            "this rule holds nowhere; give it `left_of`, `right_of`, `inside`, `anywhere` or `whole`",
        )),
        None => Ok(reader.rules),
    }
}

struct Reader<'a> {
    tables: &'a Tables,
    rules: OperandRules,
    /// What each atom, pattern, first token and level name stands for.
    sorts: HashMap<String, Vec<Sort>>,
    /// The words that stand for a hole in `only`.
    rule_names: HashMap<String, RuleSet>,
    /// The rules that hold in some hole.
    used: RuleSet,
}

impl<'a> Reader<'a> {
    fn new(tables: &'a Tables, declared: &[Value]) -> Result<Self, Fault> {
        let rules = OperandRules {
            sorts: vec![NamedBy::default(); ATOMS.len() + 2 * tables.forms.len()],
            holes: vec![Holes::default(); tables.forms.len()],
            ..OperandRules::default()
        };
        let rule_names = [("_".to_owned(), RuleSet::EMPTY)].into_iter().collect();
        let mut reader =
            Self { tables, rules, sorts: sorts_by_name(tables), rule_names, used: RuleSet::EMPTY };
        let values = declared.iter().filter_map(Value::as_table).flat_map(|keys| &keys.0);
        for name in values.filter_map(|(key, value)| strings(&key.text, value).ok()).flatten() {
            name.text.split_whitespace().try_for_each(|word| reader.add_word(word, name.span))?;
        }
        for (rule, atom) in ATOMS.into_iter().enumerate() {
            reader.rule_names.insert(atom.to_owned(), RuleSet::of(rule));
            reader.allow_only(rule, &reader.sorts[atom].clone(), vec![format!("a {atom}")]);
        }
        Ok(reader)
    }

    /// Gives `quoted` a sort of its own, if it is an atom in backticks. What names its kind names it too.
    fn add_word(&mut self, quoted: &str, span: Span) -> Result<(), Fault> {
        let (keys, lexicon) = (&self.tables.token_keys, &self.tables.lexicon);
        let word = quoted.strip_prefix('`').and_then(|it| it.strip_suffix('`'));
        let Some(word) = word.filter(|_| !self.sorts.contains_key(&keys.key(quoted))) else {
            return Ok(());
        };
        let first = lexicon.tokens(word).next();
        if !first.is_some_and(|it| it.symbol == Symbol::ATOM && it.span.text(word) == word) {
            return Ok(());
        } else if self.rules.words.len() == MOST_WORDS {
            return Err(Fault::at(span, "the rules spell out more than 1,000 atoms"));
        }
        let (sort, kind) =
            (Sort(self.rules.sorts.len() as u16), Sort::atom(lexicon.kind_of_atom(word)));
        self.rules.sorts.push(NamedBy::default());
        self.rules.words.insert(keys.key(word), sort);
        self.sorts.insert(keys.key(quoted), vec![sort]);
        self.sorts.entry(ATOMS[usize::from(kind.0)].to_owned()).or_default().push(sort);
        Ok(())
    }

    fn add_name(&mut self, rule: usize, Spelt { text, span }: &Spelt) -> Result<(), Fault> {
        let key = self.tables.token_keys.key(text);
        let reason = if text.is_empty() || !text.chars().all(unicode_ident::is_xid_continue) {
            "is not one word"
        } else if self
            .tables
            .symbols
            .by_key
            .keys()
            .any(|token| token.split(' ').any(|it| it == key))
        {
            "is a word of an operator"
        } else if self.rule_names.insert(text.clone(), RuleSet::of(rule)).is_some() {
            "is taken"
        } else {
            return Ok(());
        };
        Err(Fault::at(*span, format!("the name `{}` {reason}", excerpt(text))))
    }

    fn add_key(&mut self, rule: usize, key: &str, span: Span, value: &Value) -> Result<(), Fault> {
        let own = RuleSet::of(rule);
        let set: fn(&mut NamedBy) -> &mut RuleSet = match key {
            "name" => return Ok(()),
            "anywhere" | "whole" => {
                if flag(key, value)? {
                    let rules = &mut self.rules;
                    *(if key == "whole" { &mut rules.whole } else { &mut rules.anywhere }) |= own;
                    self.used |= own;
                }
                return Ok(());
            }
            "left_of" | "right_of" | "inside" => {
                return strings(key, value)?.iter().try_for_each(|it| self.add_hole(own, key, it));
            }
            "only" => return self.add_only(rule, &strings(key, value)?, span),
            "never" => |it| &mut it.never,
            "parenthesised" => |it| &mut it.parenthesised,
            "bare" => |it| &mut it.bare,
            "significant" => |it| &mut it.significant,
            "ambiguous" => |it| &mut it.ambiguous,
            _ => return Err(stray_key(key, span, &KEYS)),
        };
        if let Some(is_all) = value.as_bool().filter(|_| key == "bare") {
            self.rules.sorts.iter_mut().filter(|_| is_all).for_each(|it| *set(it) |= own);
            return Ok(());
        }
        for name in strings(key, value)? {
            for sort in self.find(&name.text, &name)? {
                *set(&mut self.rules.sorts[usize::from(sort.0)]) |= own;
                let operator =
                    sort.operator_index(self.tables).map(|index| self.tables.forms[index]);
                if key == "parenthesised" && operator.is_some_and(|it| it.has_left || it.has_right)
                {
                    self.rules.enclosing |= own;
                }
            }
        }
        Ok(())
    }

    fn add_hole(&mut self, rule: RuleSet, key: &str, name: &Spelt) -> Result<(), Fault> {
        if key == "right_of" && self.add_hole_after_token(rule, &name.text) {
            return Ok(());
        }
        let (callee, pattern) = self.split_callee(&name.text);
        let (mut has_hole, tables) = (false, self.tables);
        let mut operators: Vec<usize> = self
            .find(&pattern, name)?
            .into_iter()
            .filter_map(|it| it.operator_index(tables))
            .collect();
        operators.dedup();
        for index in operators {
            let (operator, holes) = (self.tables.forms[index], &mut self.rules.holes[index]);
            match key {
                "inside"
                    if let Some(callee) = callee.filter(|_| operator.close != Symbol::NONE) =>
                {
                    holes.inside_after.push((callee, rule));
                }
                _ if callee.is_some() => {
                    return Err(Fault::at(
                        name.span,
                        "only `inside` can have an atom before an operator",
                    ));
                }
                "left_of" if operator.has_left => holes.left |= rule,
                "right_of" if operator.has_right => holes.right |= rule,
                "inside" if operator.close != Symbol::NONE => holes.inside |= rule,
                _ => continue,
            }
            has_hole = true;
        }
        if !has_hole {
            let side = key.strip_suffix("_of").unwrap_or("inner");
            let message = format!("`{}` has no {side} operand", excerpt(&name.text));
            return Err(Fault::at(name.span, message));
        }
        self.used |= rule;
        Ok(())
    }

    /// The atom that `name` begins with, if it is such as `` `offsetof` ( _ ) ``, and then `name` with a hole for that.
    fn split_callee(&self, name: &str) -> (Option<Sort>, String) {
        let word = |quoted: &str| {
            let word = quoted.strip_prefix('`')?.strip_suffix('`')?;
            self.rules.words.get(&self.tables.token_keys.key(word)).copied()
        };
        match name.split_once(' ').and_then(|(first, rest)| Some((word(first)?, rest))) {
            Some((callee, rest)) => (Some(callee), format!("_ {rest}")),
            None => (None, name.to_owned()),
        }
    }

    /// It returns whether `name` is a token with a hole after it, and begins nothing but closed forms.
    fn add_hole_after_token(&mut self, rule: RuleSet, name: &str) -> bool {
        let (tables, key) = (self.tables, self.tables.token_keys.key(name));
        let is_closed = |sort: &Sort| {
            sort.operator_index(tables).is_some_and(|it| tables.forms[it].form == Form::Closed)
        };
        let token = tables
            .symbols
            .by_key
            .get(&key)
            .filter(|_| self.sorts.get(&key).is_none_or(|it| it.iter().all(is_closed)));
        let Some(&token) = token else { return false };
        let mut has_hole = false;
        for (index, operator) in tables.forms.iter().enumerate() {
            let path = &tables.paths[index];
            let before_holes = &path[..path.len() - usize::from(!operator.has_right)];
            let repeats =
                operator.form == Form::Closed && tables.repeated[index].tokens.contains(&token);
            if before_holes.contains(&token) || repeats {
                self.rules.holes[index].after_token.push((token, rule));
                (has_hole, self.used) = (true, self.used | rule);
            }
        }
        has_hole
    }

    fn add_only(&mut self, rule: usize, names: &[Spelt], span: Span) -> Result<(), Fault> {
        if names.is_empty() {
            return Err(Fault::at(span, "`only` must allow something"));
        }
        let (own, mut allowed, mut wording) = (RuleSet::of(rule), Vec::new(), Vec::new());
        for name in names {
            // `type [ number ]` is the pattern `_ [ _ ]`, with a rule for each hole.
            let (mut pattern, mut holes) = (Vec::new(), Vec::new());
            let is_plain = self.sorts.contains_key(&self.tables.token_keys.key(&name.text));
            for word in name.text.split_whitespace() {
                let hole = self.rule_names.get(word).filter(|_| !is_plain);
                pattern.push(if hole.is_some() { "_" } else { word });
                holes.extend(hole);
            }
            let (pattern, sorts) = (pattern.join(" "), self.find(&pattern.join(" "), name)?);
            if sorts.iter().any(|sort| allowed.contains(sort)) {
                let message = format!("this `only` already has `{}`", excerpt(&pattern));
                return Err(Fault::at(name.span, message));
            }
            if let Some(index) = sorts[0].operator_index(self.tables).filter(|_| !holes.is_empty())
            {
                holes.iter().filter(|&&it| it != own).for_each(|&it| self.used |= it);
                self.rules.holes[index].handed_down.push((own, holes));
            }
            wording.push(
                self.rules.describe_atom(sorts[0]).unwrap_or(format!("`{}`", excerpt(&pattern))),
            );
            allowed.extend(sorts);
        }
        self.allow_only(rule, &allowed, wording);
        Ok(())
    }

    fn allow_only(&mut self, rule: usize, allowed: &[Sort], mut wording: Vec<String>) {
        self.rules.sorts.iter_mut().for_each(|named| named.not_in_only |= RuleSet::of(rule));
        for sort in allowed {
            self.rules.sorts[usize::from(sort.0)].not_in_only.0 &= !RuleSet::of(rule).0;
        }
        let last = wording.pop().unwrap_or_default();
        let all =
            if wording.is_empty() { last } else { format!("{} or {last}", wording.join(", ")) };
        self.rules.allowed.resize(rule, String::new());
        self.rules.allowed.push(all);
    }

    /// What `name` stands for. The file has it as `written`.
    fn find(&self, name: &str, written: &Spelt) -> Result<Vec<Sort>, Fault> {
        self.sorts.get(&self.tables.token_keys.key(name)).cloned().ok_or_else(|| {
            let message = format!(
                "`{}` is no operator, pattern or level of this grammar, nor `name`, `number`, `string` or an atom in backticks",
                excerpt(&written.text)
            );
            Fault::at(written.span, message)
        })
    }
}

/// Where one text could name several things, it is an atom, then a pattern, then a token, then a level.
fn sorts_by_name(tables: &Tables) -> HashMap<String, Vec<Sort>> {
    let [mut levels, mut tokens, mut patterns] =
        [(); 3].map(|()| HashMap::<_, Vec<Sort>>::default());
    let key = |name: &str| tables.token_keys.key(name);
    for &operator in &tables.forms {
        let pattern = &tables.labels.spelling(operator.label).pattern;
        let both = [false, true].map(|is_empty| Sort::operation(operator, is_empty));
        if let Some(name) = &tables.names[operator.level]
            && !operator.is_closed()
        {
            levels.entry(key(name)).or_default().extend(both);
        }
        if operator.form != Form::Adjacent {
            tokens.entry(key(&pattern.tokens[0])).or_default().extend(both);
        }
        if operator.separator != Symbol::NONE {
            patterns.entry(key(&pattern.filled("_", "", "_"))).or_default().push(both[1]);
        }
        patterns.entry(key(&pattern.to_string())).or_default().extend(both);
    }
    let atoms = (0..).zip(ATOMS).map(|(sort, atom)| (atom.to_owned(), vec![Sort(sort)]));
    levels.into_iter().chain(tokens).chain(patterns).chain(atoms).collect()
}
