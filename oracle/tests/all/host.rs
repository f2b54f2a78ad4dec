//! An engine that reads from a host gives what it gives from text, and what the library says of tokens is so.

use std::rc::Rc;

use prec_oracle::generators::{Style, mixed, sample};
use prec_oracle::strategies::GrammarOptions;
use prec_oracle::syntax::host::{Engine, Host, Recover, Role};
use prec_oracle::syntax::{
    ErrorKind, Expected, Form, Grammar, GrammarBuilder, Kind, LevelBuilder, Operator, ParseError,
    Span, Symbol, Token, Tree,
};

/// Writes each node as the places of its tokens, and then its operands.
struct Places<'a> {
    tokens: &'a [Token],
    taken: usize,
    /// The place of a token that the host itself fails on.
    refused: Option<u32>,
}

#[derive(Debug, PartialEq)]
enum Fault {
    Engine(ParseError),
    Own,
}

impl From<ParseError> for Fault {
    fn from(error: ParseError) -> Self {
        Self::Engine(error)
    }
}

fn written(tokens: impl Iterator<Item = Token>, operands: impl Iterator<Item = String>) -> String {
    let places: Vec<u32> = tokens.map(|token| token.span.start).collect();
    format!("({places:?} {})", operands.collect::<Vec<_>>().join(" "))
}

fn places(tree: Tree<'_>) -> String {
    tree.fold(|node, args| match node.kind() {
        Kind::Leaf => node.span().start.to_string(),
        _ => written(node.tokens(), args),
    })
}

impl Host for Places<'_> {
    type Token = Token;
    type Node = String;
    type Error = Fault;

    fn peek(&mut self) -> Token {
        let end = self.tokens.last().map_or(0, |last| last.span.end);
        let end = Token { symbol: Symbol::END, span: Span::new(end, end) };
        self.tokens.get(self.taken).copied().unwrap_or(end)
    }

    fn take(&mut self) -> Result<Token, Fault> {
        self.taken += 1;
        Ok(self.tokens[self.taken - 1])
    }

    fn operand(&mut self) -> Result<Option<String>, Fault> {
        match self.peek().symbol {
            Symbol::ATOM => Ok(Some(self.take()?.span.start.to_string())),
            _ => Ok(None),
        }
    }

    fn node(
        &mut self,
        _: Operator,
        tokens: impl Iterator<Item = Token>,
        operands: impl Iterator<Item = String>,
    ) -> Result<String, Fault> {
        let tokens: Vec<Token> = tokens.collect();
        match tokens.iter().any(|token| Some(token.span.start) == self.refused) {
            true => Err(Fault::Own),
            false => Ok(written(tokens.into_iter(), operands)),
        }
    }
}

type Outcome = Result<(String, usize), Fault>;

struct Tables(bunda_gerth::Table, k_precedence::Table, m2_levels::Table);

impl Tables {
    fn new(grammar: &Grammar) -> Self {
        Self(Engine::lower(grammar), Engine::lower(grammar), Engine::lower(grammar))
    }

    /// What all three engines give, with the number of tokens taken.
    fn hosted(&self, tokens: &[Token], level: usize, refused: Option<u32>) -> Outcome {
        fn one(table: &impl Engine, mut host: Places<'_>, level: usize) -> Outcome {
            Ok((table.parse(&mut host, level)?, host.taken))
        }
        let host = || Places { tokens, taken: 0, refused };
        let outcome = one(&self.2, host(), level);
        assert_eq!(one(&self.0, host(), level), outcome, "bunda-gerth: {tokens:?}");
        assert_eq!(one(&self.1, host(), level), outcome, "k-precedence: {tokens:?}");
        outcome
    }

    /// As [`Tables::hosted`], by `parse_prefix`.
    fn prefix(&self, tokens: &[Token], text: &str) -> Result<(String, usize), ParseError> {
        let shown = |(tree, used): (Tree<'_>, usize)| (places(tree), used);
        let outcome = m2_levels::Parser::new(&self.2).parse_prefix(tokens, text).map(shown);
        assert_eq!(
            bunda_gerth::Parser::new(&self.0).parse_prefix(tokens, text).map(shown),
            outcome
        );
        assert_eq!(
            k_precedence::Parser::new(&self.1).parse_prefix(tokens, text).map(shown),
            outcome
        );
        outcome
    }
}

#[test]
fn a_host_gets_the_tree_or_the_error_that_the_text_has() {
    compare_with_text(80);
}

#[test]
#[ignore = "takes a while"]
fn it_does_so_on_400_grammars() {
    compare_with_text(400);
}

fn compare_with_text(grammars: usize) {
    let (mut whole, mut stopped) = (0, 0);
    for (stream, file) in (0..).zip(sample(GrammarOptions::default().files(), 2, 0).take(grammars))
    {
        let grammar = Grammar::from_toml(&file).unwrap();
        let tables = Tables::new(&grammar);
        for text in sample(mixed(&grammar, Style::Plain), 2, stream).take(100) {
            let tokens: Vec<Token> = grammar.tokens(&text).collect();
            let hosted = tables.hosted(&tokens, 0, None);
            match (m2_levels::Parser::new(&tables.2).parse(&text), &hosted) {
                (Ok(tree), _) => {
                    assert_eq!(hosted, Ok((places(tree), tokens.len())), "{file}{text}")
                }
                (Err(error), Ok(_)) => {
                    assert_eq!(hosted.as_ref().ok(), tables.prefix(&tokens, &text).as_ref().ok());
                    assert_eq!(hosted.as_ref().ok().map(|it| it.1), error.token_index());
                }
                (Err(error), _) => assert_eq!(hosted, Err(error.into()), "{file}{text}"),
            }
            let Ok((_, all)) = hosted else { continue };
            whole += 1;
            let level = (whole % grammar.levels().len()) + 1;
            if let Ok((tree, taken)) = tables.hosted(&tokens, level, None)
                && taken < all
            {
                let next = tokens[taken].symbol;
                let next = grammar.after_operand(next).or(grammar.adjacent()).unwrap();
                assert!(next.level < level, "{file}{text}");
                assert_eq!(tables.prefix(&tokens[..taken], &text), Ok((tree, taken)));
                stopped += 1;
            }
        }
    }
    assert!(2 * whole > 75 * grammars && 2 * stopped > 15 * grammars, "{whole} and {stopped}");
}

#[test]
fn a_parse_from_a_level_stops_before_the_first_looser_operator_that_takes_it_all() {
    let grammar = Grammar::builtin("arith").unwrap();
    let tables = Tables::new(&grammar);
    let power = grammar.after_operand(grammar.symbol("^").unwrap()).unwrap().level;
    let times = grammar.after_operand(grammar.symbol("*").unwrap()).unwrap().level;
    for (text, level, taken) in [
        ("a * b + c", 0, 5),
        ("a * b + c", times, 3),
        ("a * b + c", power, 1),
        ("(a + b) ^ c * d", power, 7),
        ("- a ^ b * c", 99, 4),
    ] {
        let tokens: Vec<Token> = grammar.tokens(text).collect();
        assert_eq!(tables.hosted(&tokens, level, None).unwrap().1, taken, "{text}");
    }
}

#[test]
fn the_hosts_own_error_passes_through() {
    let grammar = Grammar::builtin("c").unwrap();
    let (tables, text) = (Tables::new(&grammar), "f(a+b,-c)?d:e");
    let tokens: Vec<Token> = grammar.tokens(text).collect();
    for token in tokens.iter().filter(|token| token.symbol != Symbol::ATOM) {
        assert_eq!(tables.hosted(&tokens, 0, Some(token.span.start)), Err(Fault::Own));
    }
}

#[test]
fn tokens_may_share_a_span_or_have_an_empty_one() {
    let grammar = Grammar::builtin("arith").unwrap();
    let (tables, times) = (Tables::new(&grammar), grammar.symbol("*").unwrap());
    let symbols = [Symbol::ATOM, times, Symbol::ATOM, Symbol::INVALID];
    for spans in [[0..1, 2..3, 2..3, 2..3], [0..0, 0..0, 0..0, 0..0]] {
        let token =
            |(symbol, span): (_, std::ops::Range<usize>)| Token { symbol, span: span.into() };
        let tokens: Vec<Token> = symbols.into_iter().zip(spans).map(token).collect();
        assert_eq!(tables.prefix(&tokens, "a b").unwrap().1, 3);
        assert_eq!(tables.hosted(&tokens, 0, None).unwrap().1, 3);
        let error = m2_levels::Parser::new(&tables.2).parse_tokens(&tokens, "a b").unwrap_err();
        assert_eq!(error.token_index(), Some(3));
    }
}

#[test]
fn tokens_stay_good_when_operators_are_declared() {
    let level = |operators: &[&str]| LevelBuilder::new().infix(operators);
    let before = GrammarBuilder::new().level(level(&["+"])).level(level(&["*"])).build().unwrap();
    let after = before.with_operators(0, level(&["<+>"])).unwrap();
    let after = after.with_level(0, level(&["=="])).unwrap();
    let text = "a * b + c";
    let (old, table): (Vec<Token>, _) = (before.tokens(text).collect(), Engine::lower(&after));
    let tree = m2_levels::Parser::new(&table).parse_tokens(&old, text).unwrap().to_string();
    assert_eq!(tree, "(+ (* a b) c)");

    let text = "a <+> b";
    let (new, table): (Vec<Token>, _) = (after.tokens(text).collect(), Engine::lower(&before));
    let error = m2_levels::Parser::new(&table).parse_tokens(&new, text).unwrap_err();
    assert_eq!((error.kind(), error.token_index()), (ErrorKind::InvalidToken, Some(1)));
    let refusal = |result: Result<Grammar, _>| {
        result.map(drop).map_err(|it: prec_oracle::syntax::LoadError| it.message().to_owned())
    };
    assert_eq!(
        refusal(after.with_operators(2, level(&["+"]))),
        Err("`+` is given as infix twice".into())
    );
    assert_eq!(
        refusal(after.with_level(4, level(&["-"]))),
        Err("there is no level 4; the tightest is 2".into())
    );
}

#[test]
fn a_node_has_its_tokens_and_an_error_what_was_expected() {
    let grammar = Grammar::builtin("c").unwrap();
    let table = m2_levels::Table::lower(&grammar);
    let mut parser = m2_levels::Parser::new(&table);
    let text = "(f) /* ( */ ((a), b)";
    let call = parser.parse(text).unwrap().root();
    assert_eq!(call.symbol(), Some(Symbol::OPEN));
    assert_eq!(Vec::from_iter(call.tokens().map(|it| it.span.range())), [12..13, 16..17, 19..20]);
    for (text, index, expected) in [
        ("a + * ", 3, Expected::Operand),
        ("a + b c", 3, Expected::Operator),
        ("a ? f(b) ]", 6, Expected::Token(":")),
    ] {
        let error = parser.parse(text).unwrap_err();
        assert_eq!(
            (error.token_index(), error.expected().collect()),
            (Some(index), vec![expected])
        );
    }
}

/// It notes the role of each token that an engine takes.
struct Roles(Vec<Token>, Vec<String>);

impl Host for Roles {
    type Token = ();
    type Node = ();
    type Error = ();

    fn peek(&mut self) -> Token {
        self.0.first().copied().unwrap_or(Token { symbol: Symbol::END, span: Span::default() })
    }

    fn take(&mut self) -> Result<(), ()> {
        panic!("an engine says the role of every token")
    }

    fn take_as(&mut self, role: Role) -> Result<(), ()> {
        self.0.remove(0);
        self.1.push(match role {
            Role::First(operator) => format!("{:?}", operator.form),
            Role::Later(Operator { form: Form::Apply, .. }) => "Later".to_owned(),
            role => format!("{role:?}"),
        });
        Ok(())
    }

    fn operand(&mut self) -> Result<Option<()>, ()> {
        Ok((self.peek().symbol == Symbol::ATOM).then(|| _ = self.0.remove(0)))
    }

    fn node(
        &mut self,
        _: Operator,
        _: impl Iterator<Item = ()>,
        _: impl Iterator<Item = ()>,
    ) -> Result<(), ()> {
        Ok(())
    }
}

impl Recover for Roles {
    fn report(&mut self, _: ParseError) {}
    fn missing(&mut self) {}
    fn stray(&mut self, (): ()) {}
    fn error(&mut self, _: impl Iterator<Item = ()>) {}
}

#[test]
fn a_host_learns_the_role_of_each_token() {
    fn roles(table: &impl Engine) -> String {
        let mut host = Roles(table.grammar().tokens("-a - (f(b, c)) % d $").collect(), Vec::new());
        table.recover_to_end(&mut host).unwrap();
        host.1.join(" ")
    }
    let signs = LevelBuilder::new().infix(["-", "%"]).prefix(["-"]).postfix(["%"]);
    let grammar =
        GrammarBuilder::new().level(signs).level(LevelBuilder::new().apply("(", Some(","), ")"));
    let tables = Tables::new(&grammar.build().unwrap());
    for found in [roles(&tables.0), roles(&tables.1), roles(&tables.2)] {
        assert_eq!(found, "Prefix Infix Group Apply Later Later Group InfixOrPostfix Stray");
    }
}

/// Its tokens and nodes each hold a share of `alive`, and it fails at its `patience`th node.
struct Counting<'a> {
    tokens: &'a [Token],
    alive: &'a Rc<()>,
    patience: usize,
}

impl Host for Counting<'_> {
    type Token = Rc<()>;
    type Node = Rc<()>;
    type Error = Fault;

    fn peek(&mut self) -> Token {
        *self.tokens.first().unwrap_or(&Token { symbol: Symbol::END, span: Span::default() })
    }

    fn take(&mut self) -> Result<Rc<()>, Fault> {
        self.tokens = &self.tokens[1..];
        Ok(self.alive.clone())
    }

    fn operand(&mut self) -> Result<Option<Rc<()>>, Fault> {
        (self.peek().symbol == Symbol::ATOM).then(|| self.take()).transpose()
    }

    fn node(
        &mut self,
        _: Operator,
        _: impl Iterator<Item = Rc<()>>,
        _: impl Iterator<Item = Rc<()>>,
    ) -> Result<Rc<()>, Fault> {
        self.patience = self.patience.checked_sub(1).ok_or(Fault::Own)?;
        Ok(self.alive.clone())
    }
}

#[test]
fn a_parse_that_fails_anywhere_drops_all_that_it_holds() {
    let grammar = Grammar::builtin("c").unwrap();
    let (table, alive) = (bunda_gerth::Table::lower(&grammar), Rc::new(()));
    // Deep enough for the stacks to reach the heap.
    let text = "a = f(b, -(".repeat(12) + "c" + &") ? d : e)".repeat(12);
    let tokens: Vec<Token> = grammar.tokens(&text).collect();
    let parse = |tokens, patience| {
        let is_whole = table.parse(&mut Counting { tokens, alive: &alive, patience }, 0).is_ok();
        assert_eq!(Rc::strong_count(&alive), 1, "{} tokens, {patience} nodes", tokens.len());
        is_whole
    };
    assert_eq!((0..).position(|patience| parse(&tokens, patience)), Some(48));
    assert_eq!((0..tokens.len()).filter(|&cut| parse(&tokens[..cut], usize::MAX)).count(), 2);
}
