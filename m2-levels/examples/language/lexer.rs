//! The language's own lexer. As in Haskell, any run of signs is one token, declared or not.

use super::syntax::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Number,
    /// A run of signs, a bracket, a comma or `as`.
    Sign,
    Backslash,
    Arrow,
    Equals,
    Let,
    Infix,
    OpenBrace,
    CloseBrace,
    Semicolon,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Word {
    pub kind: Kind,
    pub span: Span,
}

/// The first word at or after byte `from`.
pub fn word(source: &str, from: u32) -> Word {
    let rest = source[from as usize..].trim_ascii_start();
    let run = |holds: fn(&u8) -> bool| rest.bytes().take_while(holds).count();
    let is_sign = |byte: &u8| matches!(byte, b'!' | b'$'..=b'&' | b'*' | b'+' | b'-' | b'/' | b'<'..=b'@' | b'^' | b'|');
    let (kind, len) = match rest.as_bytes().first() {
        None => (Kind::End, 0),
        Some(b'0'..=b'9') => (Kind::Number, run(u8::is_ascii_digit)),
        Some(b'a'..=b'z' | b'A'..=b'Z') => (Kind::Name, run(u8::is_ascii_alphanumeric)),
        Some(_) => (Kind::Sign, run(is_sign).max(rest.ceil_char_boundary(1))),
    };
    let kind = match &rest[..len] {
        "as" => Kind::Sign,
        "let" => Kind::Let,
        "infix" => Kind::Infix,
        "\\" => Kind::Backslash,
        "->" => Kind::Arrow,
        "=" => Kind::Equals,
        "{" => Kind::OpenBrace,
        "}" => Kind::CloseBrace,
        ";" => Kind::Semicolon,
        _ => kind,
    };
    let start = source.len() - rest.len();
    Word { kind, span: (start..start + len).into() }
}
