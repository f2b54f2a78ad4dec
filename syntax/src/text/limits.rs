//! The sizes past which input is refused. Nesting has no limit but memory.

/// The longest input, in bytes. It keeps every offset and node index within 32 bits.
pub const INPUT_BYTES: usize = 1 << 30;
/// The longest grammar file, in bytes.
pub const GRAMMAR_BYTES: usize = 1 << 20;
/// The most levels in a grammar.
pub const LEVELS: usize = 250;
/// The most operators or categories in a grammar. Two of the tables grow with its square.
pub const OPERATORS: usize = 2000;
/// The longest spelling of an operator, in bytes. It bounds the lexer's look-ahead.
pub const OPERATOR_BYTES: usize = 200;
/// The most tokens worth drawing or tracing. Both outputs grow with the square of the input.
pub const DRAWN_TOKENS: usize = 2000;
/// The most tokens in all the `mixfix` and `closed` patterns of a grammar. Each is a class or a category.
pub const MIXFIX_TOKENS: usize = 1000;
/// The most patterns on `clamp` levels that another pattern continues. Each has a class at every tighter level.
pub const CLAMPED_CONTINUED: usize = 16;
/// The most `[[operand]]` rules in a grammar. A set of them is one word.
pub const OPERAND_RULES: usize = 60;
/// The most regular expressions in a grammar.
pub const PATTERNS: usize = 32;
/// The largest automaton for one of them, in bytes.
pub const PATTERN_BYTES: usize = 4 << 20;
