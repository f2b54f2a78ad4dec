//! The `[tokens]` table of a grammar file.

use super::patterns::spacings;
use super::placement::stray_key;
use super::values::{Fault, Spelt, Value, flag, string, strings};
use crate::diagnostic::wording::excerpt;
use crate::lexer::{Finds, Lexicon, Regex, Rules, Symbol, fold};
use crate::limits;

const PATTERN_KEYS: [(&str, Finds); 5] = [
    ("numbers", Finds::Number),
    ("strings", Finds::String),
    ("names", Finds::Name),
    ("comments", Finds::Comment),
    ("invalid", Finds::Invalid),
];
const OTHER_KEYS: [&str; 6] = ["reserved", "ignore_case", "synonyms", "fields", "members", "sigil"];

pub(super) fn keys() -> Vec<&'static str> {
    [&PATTERN_KEYS.map(|(name, _)| name)[..], &OTHER_KEYS].concat()
}

/// A `[tokens]` table, as the file has it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TokenKeys {
    /// Each key that has regular expressions, with those.
    pub patterns: Vec<(&'static str, Vec<String>)>,
    /// The words that are no atoms.
    pub reserved: Vec<String>,
    /// Other spellings, each with the token that it stands for.
    pub synonyms: Vec<(String, String)>,
    /// The operators after which a number is only its digits.
    pub fields: Vec<String>,
    /// The operators after which no word is reserved.
    pub members: Vec<String>,
    /// Whether operators and reserved words match in any case.
    pub ignore_case: bool,
    /// What a variable's name starts with, as PHP's `$`. Generated inputs use it, and the lexer does not.
    pub sigil: String,
}

impl TokenKeys {
    /// Spellings with one key are one token.
    pub fn key(&self, spelling: &str) -> String {
        Lexicon::key(spelling).chars().map(|c| fold(c, self.ignore_case)).collect()
    }
}

#[derive(Default)]
pub(super) struct TokenTable {
    pub keys: TokenKeys,
    rules: Rules,
    /// These name operators, which are not known yet.
    synonyms: Vec<[Spelt; 2]>,
    implied: Vec<[Spelt; 2]>,
    fields: Vec<Spelt>,
    members: Vec<Spelt>,
    /// It can only be tried once there is a lexer.
    pub sigil: Option<Spelt>,
}

impl TokenTable {
    pub fn read(value: &Value) -> Result<Self, Fault> {
        let expected = "the keys for tokens go under `[tokens]`, in single brackets";
        let keys = value.as_table().ok_or_else(|| Fault::at(value.span, expected))?;
        let mut table = Self::default();
        for (spanned, value) in &keys.0 {
            let key = &*spanned.text;
            match (key, PATTERN_KEYS.iter().find(|(name, _)| *name == key)) {
                (_, Some(&(key, finds))) => table.add_patterns(key, finds, strings(key, value)?)?,
                ("ignore_case", _) => table.keys.ignore_case = flag(key, value)?,
                ("reserved", _) => table.keys.reserved = reserved(strings(key, value)?)?,
                ("synonyms", _) => table.synonyms = synonyms(value)?,
                ("fields", _) => table.fields = strings(key, value)?,
                ("members", _) => table.members = strings(key, value)?,
                ("sigil", _) => {
                    let sigil = string(value, r#"`sigil` is a string, such as "$""#)?;
                    table.keys.sigil.clone_from(&sigil.text);
                    table.sigil = Some(sigil);
                }
                _ => return Err(stray_key(key, spanned.span, &self::keys())),
            }
        }
        Ok(table)
    }

    fn add_patterns(
        &mut self,
        key: &'static str,
        finds: Finds,
        patterns: Vec<Spelt>,
    ) -> Result<(), Fault> {
        for Spelt { text, span } in &patterns {
            if self.rules.patterns.len() == limits::PATTERNS {
                return Err(Fault::at(*span, "more than 32 regular expressions"));
            }
            let regex = Regex::new(text).map_err(|message| Fault::at(*span, message))?;
            self.rules.patterns.push((finds, regex));
        }
        self.rules.replaced.push(finds);
        self.keys.patterns.push((key, patterns.into_iter().map(|it| it.text).collect()));
        Ok(())
    }

    /// Adds `synonym` for `token`, unless the file has given it a meaning.
    pub fn imply_synonym(&mut self, synonym: String, token: &Spelt) {
        self.implied.push([Spelt { text: synonym, span: token.span }, token.clone()]);
    }

    /// `symbol` finds the token that has a [`TokenKeys::key`].
    pub fn finish(
        self,
        symbol: impl Fn(&str) -> Option<Symbol>,
    ) -> Result<(TokenKeys, Rules), Fault> {
        let Self { mut keys, mut rules, synonyms, implied, fields, members, sigil: _ } = self;
        let find = |keys: &TokenKeys, Spelt { text, span }: &Spelt| {
            let message = || format!("`{}` is no token of any operator", excerpt(text));
            symbol(&keys.key(text)).ok_or_else(|| Fault::at(*span, message()))
        };
        let given = synonyms.len();
        for (index, [synonym, token]) in synonyms.into_iter().chain(implied).enumerate() {
            let key = keys.key(&synonym.text);
            if symbol(&key).is_some() || rules.spellings.iter().any(|(other, _)| *other == key) {
                if index >= given {
                    continue;
                }
                let message = format!("`{}` is a token already", excerpt(&synonym.text));
                return Err(Fault::at(synonym.span, message));
            }
            rules.spellings.push((key, find(&keys, &token)?));
            keys.synonyms.push((synonym.text, token.text));
        }
        rules.fields = fields.iter().map(|field| find(&keys, field)).collect::<Result<_, _>>()?;
        keys.fields = fields.into_iter().map(|field| field.text).collect();
        rules.members = members.iter().map(|it| find(&keys, it)).collect::<Result<_, _>>()?;
        keys.members = members.into_iter().map(|it| it.text).collect();
        rules.reserved = keys.reserved.iter().filter_map(|word| symbol(&keys.key(word))).collect();
        let reserved = keys.reserved.iter().flat_map(|word| spacings(word));
        rules.spellings.extend(reserved.map(|word| (word, Symbol::INVALID)));
        rules.ignores_case = keys.ignore_case;
        Ok((keys, rules))
    }
}

/// A sigil must make an atom of a letter.
pub(super) fn check_sigil(sigil: &Spelt, lexicon: &Lexicon) -> Result<(), Fault> {
    let variable = format!("{}a", sigil.text);
    match lexicon.tokens(&variable).next() {
        Some(token) if token.symbol == Symbol::ATOM && token.span.text(&variable) == variable => {
            Ok(())
        }
        _ => {
            let message = format!("`{}` is no atom; `names` must match it", excerpt(&variable));
            Err(Fault::at(sigil.span, message))
        }
    }
}

fn reserved(words: Vec<Spelt>) -> Result<Vec<String>, Fault> {
    let word = |Spelt { text, span }: Spelt| {
        let word = text.strip_suffix(" (").unwrap_or(&text);
        let is_word = word.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c))
            && word.chars().all(unicode_ident::is_xid_continue)
            && text.len() <= limits::OPERATOR_BYTES;
        let message =
            || format!("`{}` is no word; `invalid` rules out any other text", excerpt(&text));
        if is_word { Ok(text) } else { Err(Fault::at(span, message())) }
    };
    words.into_iter().map(word).collect()
}

fn synonyms(value: &Value) -> Result<Vec<[Spelt; 2]>, Fault> {
    let expected = r#"`synonyms` is written like { "×" = "*" }"#;
    let table = value.as_table().ok_or_else(|| Fault::at(value.span, expected))?;
    let mut synonyms = Vec::new();
    for (key, token) in &table.0 {
        let synonym = key.clone();
        if synonyms.len() == limits::OPERATORS {
            return Err(Fault::at(synonym.span, "more than 2,000 synonyms"));
        }
        Lexicon::check(&synonym.text).map_err(|message| Fault::at(synonym.span, message))?;
        synonyms.push([synonym, string(token, expected)?]);
    }
    Ok(synonyms)
}
