//! Works out each token's lexemes and signatures from a definition.

use std::collections::HashMap;

use prec_syntax::engine::{Label, Labels, Lexicon, Tagging, excerpt};
use prec_syntax::{Kind, LoadError, Symbol, limits};

use super::definition::{Definition, Placed, TypeDefinition};
use super::implied::{self, Implied};
use super::types::{Signature, Type};
use super::words::{After, Lexeme};
use super::{INVALID, Table};
use crate::matrix::{ClassId, END, Matrix, Valence};

/// A table in the making.
pub(super) struct Symbols<'d> {
    definition: &'d Definition,
    matrix: Matrix,
    implied: Vec<Implied>,
    labels: Labels,
    spellings: Vec<&'d Placed>,
    /// The index in `lexemes` of each spelling.
    indices: HashMap<String, usize>,
    lexemes: Vec<[Lexeme; 3]>,
    members: Vec<Vec<String>>,
    signatures: Vec<Vec<Signature>>,
}

impl<'d> Symbols<'d> {
    pub fn new(definition: &'d Definition, matrix: Matrix) -> Self {
        let types = Type::ALL.map(|known| known.name().to_owned()).to_vec();
        let fixed = |class| [Lexeme { class, ..Lexeme::CONSTANT }; 3];
        Self {
            definition,
            implied: Vec::new(),
            labels: Labels::new(Tagging::Types(types)),
            spellings: Vec::new(),
            indices: HashMap::new(),
            lexemes: vec![fixed(END), fixed(INVALID), [Lexeme::CONSTANT; 3]],
            members: vec![Vec::new(); matrix.classes.len()],
            signatures: Vec::new(),
            matrix,
        }
    }

    pub fn into_table(mut self) -> Result<Table, LoadError> {
        for (class, definition) in (INVALID + 1..).zip(&self.definition.classes) {
            let leaves = match self.matrix.class(class).valence {
                Valence::Takes(_) => After::Operator,
                Valence::Close => After::Value,
                _ => After::Start,
            };
            for operator in &definition.operators {
                self.add(operator, class, leaves)?;
            }
        }
        self.add_types()?;
        self.add_monadic_lexemes()?;
        self.add_prefix_lexemes()?;
        let first_function = self.members.len() as ClassId;
        self.add_functions()?;
        let spellings: Vec<&String> = self.spellings.iter().map(|word| word.get_ref()).collect();
        Ok(Table {
            matrix: implied::extend(&self.matrix, &self.implied),
            lexicon: Lexicon::new(&spellings),
            lexemes: self.lexemes,
            first_function,
            labels: self.labels,
            members: self.members,
            signatures: (!self.definition.types.is_empty()).then_some(self.signatures),
        })
    }

    fn add(&mut self, token: &'d Placed, class: ClassId, leaves: After) -> Result<(), LoadError> {
        let (definition, key) = (self.definition, Lexicon::key(token.get_ref()));
        Lexicon::check(token.get_ref()).map_err(|message| definition.error(token, message))?;
        if self.spellings.len() == limits::OPERATORS {
            return Err(definition.refuse(token, "is past the limit of 2,000 operators"));
        } else if self.indices.insert(key.clone(), self.lexemes.len()).is_some() {
            return Err(definition.refuse(token, "is given twice"));
        }
        let label = self.labels.add(Kind::Operator, &key);
        self.lexemes.push([Lexeme { class, label, leaves }; 3]);
        self.spellings.push(token);
        self.members[usize::from(class)].push(key);
        Ok(())
    }

    fn index(&self, token: &Placed) -> Result<usize, LoadError> {
        let index = self.indices.get(&Lexicon::key(token.get_ref())).copied();
        index.ok_or_else(|| self.definition.refuse(token, "is in no class"))
    }

    /// What `token` is in the class that lists it.
    fn own_lexeme(&self, token: &Placed) -> Result<Lexeme, LoadError> {
        Ok(self.lexemes[self.index(token)?][After::Value as usize])
    }

    fn implied_class(&mut self, class: Implied) -> ClassId {
        let index = self.implied.iter().position(|&known| known == class).unwrap_or_else(|| {
            self.implied.push(class);
            self.members.push(Vec::new());
            self.implied.len() - 1
        });
        (self.matrix.classes.len() + index) as ClassId
    }

    fn add_types(&mut self) -> Result<(), LoadError> {
        let definition = self.definition;
        let labels = usize::from(Label::CHAIN.as_tag()) + 1 + self.spellings.len();
        self.signatures.resize(labels, Vec::new());
        for TypeDefinition { operators, vectors } in &definition.types {
            for operator in operators {
                let Lexeme { class, label, .. } = self.own_lexeme(operator)?;
                let own = &mut self.signatures[usize::from(label.as_tag())];
                add_signatures(
                    definition,
                    operator,
                    self.matrix.class(class).valence,
                    vectors,
                    own,
                )?;
            }
        }
        for operator in self.spellings.iter().filter(|_| !definition.types.is_empty()) {
            let Lexeme { label, leaves, .. } = self.own_lexeme(operator)?;
            if leaves == After::Operator && self.signatures[usize::from(label.as_tag())].is_empty()
            {
                return Err(
                    definition.refuse(operator, "has no types, though other operators have")
                );
            }
        }
        Ok(())
    }

    /// The node keeps the token as written, and has the other operator's class and types.
    fn add_monadic_lexemes(&mut self) -> Result<(), LoadError> {
        for (token, operator) in &self.definition.monadic {
            let (meant, index) = (self.own_lexeme(operator)?, self.index(token)?);
            let [at_start, after_operator, after_value] = &mut self.lexemes[index];
            if at_start.label != after_value.label {
                return Err(self.definition.refuse(token, "has two monadic readings"));
            }
            let label = self.labels.add(Kind::Operator, &Lexicon::key(token.get_ref()));
            *at_start = Lexeme { label, ..meant };
            *after_operator = *at_start;
            self.signatures.push(self.signatures[usize::from(meant.label.as_tag())].clone());
        }
        Ok(())
    }

    fn add_prefix_lexemes(&mut self) -> Result<(), LoadError> {
        for name in &self.definition.prefix {
            let mut classes = (INVALID + 1..).zip(&self.definition.classes);
            let found = classes.find(|(id, class)| {
                class.name == *name && matches!(self.matrix.class(*id).valence, Valence::Takes(_))
            });
            let Some((written, _)) = found else {
                return Err(self.definition.refuse(name, "is not a class that takes values"));
            };
            let class = self.implied_class(Implied::Prefix(written));
            self.members[usize::from(class)] = self.members[usize::from(written)].clone();
            for [_, after_operator, _] in &mut self.lexemes {
                if after_operator.class == written {
                    after_operator.class = class;
                }
            }
        }
        Ok(())
    }

    /// An operator of the same name wins, so that a table may be extended with any operator.
    fn add_functions(&mut self) -> Result<(), LoadError> {
        let (definition, atoms) = (self.definition, Lexicon::new(&[""; 0]));
        for (name, valence) in &definition.functions {
            let text = name.get_ref();
            let first = atoms.tokens(text).next().map(|token| (token.symbol, token.span.range()));
            if first != Some((Symbol::ATOM, 0..text.len())) || Type::of_constant(text).is_some() {
                return Err(definition.refuse(name, "is not a name, so it cannot be a function"));
            } else if *valence < 1 {
                return Err(definition.refuse(name, "needs a valence of 1 or more"));
            } else if !self.indices.contains_key(text) {
                let class = self.implied_class(Implied::Function(valence.unsigned_abs()));
                self.add(name, class, After::Operator)?;
            }
        }
        Ok(())
    }
}

fn add_signatures(
    definition: &Definition,
    operator: &Placed,
    valence: Valence,
    vectors: &[Placed],
    own: &mut Vec<Signature>,
) -> Result<(), LoadError> {
    /// Enough for every vector of valence 4. It bounds the time that a reduction takes.
    const MOST: usize = 256;
    let Valence::Takes(count) = valence else {
        return Err(definition.refuse(operator, "takes no values, so it has no types"));
    };
    for vector in vectors {
        let signature = Signature::read(vector.get_ref())
            .map_err(|message| definition.error(vector, message))?;
        if signature.parameters.len() != usize::from(count) {
            let (name, types) = (excerpt(operator.get_ref()), usize::from(count) + 1);
            let reason = format!(
                "does not fit `{name}`, whose valence is {count}: a vector needs {types} types"
            );
            return Err(definition.refuse(vector, &reason));
        } else if own.len() == MOST {
            return Err(definition.refuse(operator, "has more than 256 type vectors"));
        }
        own.push(signature);
    }
    Ok(())
}
