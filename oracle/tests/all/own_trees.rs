//! Parentheses for a tree of the user's own, on random grammars. A host with lambdas reads the text back.

use fastrand::Rng;
use prec_oracle::generators::sample;
use prec_oracle::strategies::GrammarOptions;
use prec_oracle::syntax::host::{Engine, Host};
use prec_oracle::syntax::{
    Assoc, Form, Grammar, Operator, ParseError, Printer, Shape, Span, Symbol, Token,
};

#[derive(Clone, Debug, PartialEq)]
struct Expr(Shape, Vec<Expr>);

/// A token of the host's lexer.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Word {
    Token(Symbol),
    /// It has the level of its body.
    Lambda(usize),
}

fn random_tree(grammar: &Grammar, size: usize, random: &mut Rng) -> Expr {
    let operator = *random.choice(grammar.forms()).unwrap();
    let is_chain =
        operator.form == Form::Infix && grammar.levels()[operator.level].assoc == Assoc::Chain;
    let (shape, count) = match random.u8(..4) {
        _ if size == 0 => (Shape::Name, 0),
        0 => (Shape::OpenEnded { level: random.usize(..=grammar.levels().len()) }, 1),
        1 if is_chain => (Shape::Chain(vec![operator; 2]), 3),
        _ => (Shape::Operator(operator), grammar.pattern(operator).holes()),
    };
    let mut shares = vec![0; count];
    (1..size).for_each(|_| shares[random.usize(..count)] += 1);
    Expr(shape, shares.into_iter().map(|share| random_tree(grammar, share, random)).collect())
}

fn write(
    grammar: &Grammar,
    Expr(shape, _): &Expr,
    is_wrapped: bool,
    operands: Vec<Vec<Word>>,
) -> Vec<Word> {
    let (has_left, tokens): (_, Vec<Symbol>) = match shape {
        Shape::Operator(it) => {
            (it.has_left, grammar.route(*it, operands.len()).map(|it| it.0).collect())
        }
        Shape::Chain(links) => (true, links.iter().map(|it| it.symbol).collect()),
        _ => (false, vec![Symbol::ATOM]),
    };
    let mut operands = operands.into_iter();
    let mut words = if has_left { operands.next().unwrap() } else { Vec::new() };
    for token in tokens {
        words.extend(match *shape {
            Shape::OpenEnded { level } => Some(Word::Lambda(level)),
            _ => (token != Symbol::NONE).then_some(Word::Token(token)),
        });
        words.extend(operands.next().into_iter().flatten());
    }
    if is_wrapped {
        words.insert(0, Word::Token(Symbol::OPEN));
        words.push(Word::Token(Symbol::CLOSE));
    }
    words
}

struct Reader<'a> {
    table: &'a m2_levels::Table,
    words: &'a [Word],
}

impl Host for Reader<'_> {
    type Token = ();
    type Node = Expr;
    type Error = ParseError;

    fn peek(&mut self) -> Token {
        let symbol = match self.words.first() {
            Some(Word::Token(symbol)) => *symbol,
            Some(Word::Lambda(_)) => Symbol::ATOM,
            None => Symbol::END,
        };
        Token { symbol, span: Span::default() }
    }

    fn take(&mut self) -> Result<(), ParseError> {
        self.words = &self.words[1..];
        Ok(())
    }

    fn operand(&mut self) -> Result<Option<Expr>, ParseError> {
        Ok(match self.words.first() {
            Some(Word::Token(Symbol::ATOM)) => {
                Some(self.take().map(|()| Expr(Shape::Name, Vec::new()))?)
            }
            Some(&Word::Lambda(level)) => {
                self.take()?;
                Some(Expr(Shape::OpenEnded { level }, vec![{ self.table }.parse(self, level)?]))
            }
            _ => None,
        })
    }

    fn node(
        &mut self,
        operator: Operator,
        _: impl Iterator<Item = ()>,
        operands: impl Iterator<Item = Expr>,
    ) -> Result<Expr, ParseError> {
        let operands: Vec<Expr> = operands.collect();
        let is_chain = operator.form == Form::Infix && operands.len() > 2;
        let shape = if is_chain {
            Shape::Chain(vec![operator; operands.len() - 1])
        } else {
            Shape::Operator(operator)
        };
        Ok(Expr(shape, operands))
    }
}

fn describe<'t>(expr: &&'t Expr) -> (Shape, &'t [Expr]) {
    (expr.0.clone(), &expr.1)
}

#[test]
fn the_text_reads_back_and_no_placement_has_fewer_pairs() {
    let (mut random, mut trees, mut around_lambdas) = (Rng::with_seed(1), 0, 0);
    for file in sample(GrammarOptions::default().files(), 3, 0).take(150) {
        let grammar = Grammar::from_toml(file.split("[[operand]]").next().unwrap()).unwrap();
        // The host's lexer keeps tokens apart that the grammar's would join.
        if grammar.symbols().any(|it| grammar.spelling(it).contains(' ')) {
            continue;
        }
        let (table, printer) = (m2_levels::Table::lower(&grammar), Printer::new(&grammar));
        for _ in 0..150 {
            let tree = random_tree(&grammar, random.usize(1..5), &mut random);
            let Ok(answer) = printer.parentheses(&tree, describe) else { continue };
            let reads_back = |words: Vec<Word>| {
                let mut reader = Reader { table: &table, words: &words };
                table.parse(&mut reader, 0).is_ok_and(|it| it == tree) && reader.words.is_empty()
            };
            let words = answer
                .clone()
                .fold(|node, is_wrapped, operands| write(&grammar, node, is_wrapped, operands));
            assert!(reads_back(words.clone()), "{file}{tree:?}\n{words:?}");
            let (nodes, pairs) = (answer.iter().count(), answer.iter().filter(|it| it.1).count());
            for mut placement in (0..1_u32 << nodes).filter(|it| (it.count_ones() as usize) < pairs)
            {
                let fewer = answer.clone().fold(|node, _, operands| {
                    let is_wrapped = placement & 1 == 1;
                    placement >>= 1;
                    write(&grammar, node, is_wrapped, operands)
                });
                assert!(!reads_back(fewer.clone()), "{file}{words:?}\n{fewer:?}");
            }
            trees += 1;
            around_lambdas += answer
                .iter()
                .filter(|it| it.1 && matches!(it.0.0, Shape::OpenEnded { .. }))
                .count();
        }
    }
    assert!(trees > 3000 && around_lambdas > 300, "{trees} and {around_lambdas}");
}

#[test]
fn the_rules_about_operands_hold_for_an_own_tree_too() {
    let lua = Grammar::builtin("lua").unwrap();
    let (dot, atom) = (lua.operator(Form::Infix, ".").unwrap(), |shape| Expr(shape, Vec::new()));
    for (shape, needs_pair) in [(Shape::Name, false), (Shape::String, true), (Shape::Number, true)]
    {
        let tree = Expr(Shape::Operator(dot), vec![atom(shape), atom(Shape::Name)]);
        let answer = Printer::new(&lua).parentheses(&tree, describe).unwrap();
        assert_eq!(Vec::from_iter(answer.iter().map(|it| it.1)), [false, needs_pair, false]);
    }
}

#[test]
fn a_node_that_the_grammar_cannot_have_is_named() {
    let [arith, c] = ["arith", "c"].map(|name| Grammar::builtin(name).unwrap());
    let (plus, name) = (arith.operators()[0], || Expr(Shape::Name, Vec::new()));
    for (node, message) in [
        (Expr(Shape::Operator(plus), vec![name()]), "`_ + _` cannot have 1 operands"),
        (Expr(Shape::Operator(c.operators()[5]), vec![name(), name()]), "another grammar"),
        (Expr(Shape::Chain(vec![plus; 2]), vec![name(), name(), name()]), "`chain` level"),
        (Expr(Shape::Chain(Vec::new()), vec![name()]), "`chain` level"),
        (Expr(Shape::Number, vec![name()]), "an atom"),
        (Expr(Shape::OpenEnded { level: 0 }, Vec::new()), "must end with an operand"),
    ] {
        let tree = Expr(Shape::Closed, vec![name(), node.clone()]);
        let error = Printer::new(&arith).parentheses(&tree, describe).unwrap_err();
        assert!(*error.node == node && error.to_string().contains(message), "{error}");
    }
}

#[test]
fn depth_takes_no_stack() {
    const DEPTH: usize = 200_000;
    let arith = Grammar::builtin("arith").unwrap();
    // Each node is a number: `a - (a - (…))`.
    let describe = |&depth: &usize| match depth {
        0 => (Shape::Name, vec![]),
        _ => (Shape::Operator(arith.operators()[1]), vec![0, depth - 1]),
    };
    let answer = Printer::new(&arith).parentheses(DEPTH, describe).unwrap();
    let pairs = answer.fold(|_, needs_pair, below: Vec<usize>| {
        usize::from(needs_pair) + below.iter().sum::<usize>()
    });
    assert_eq!(pairs, DEPTH - 1);
}
