//! What a hosted parse does at a fault. It is a type, so that a strict parse has none of recovery's code.

use super::{Host, Recover};
use crate::ParseError;

/// The nodes are `None` in a strict parse, which builds nothing after a fault.
pub(crate) trait Mode<H: Host> {
    /// Whether every token is the expression's, so that no caller waits for any.
    const IS_WHOLE: bool = false;

    /// Gives back `error` as the host's, if it ends the parse.
    fn report(host: &mut H, error: ParseError) -> Option<H::Error>;

    fn missing(_host: &mut H) -> Option<H::Node> {
        None
    }

    fn stray(_host: &mut H, _token: H::Token) -> Option<H::Node> {
        None
    }

    fn error(_host: &mut H, _parts: impl Iterator<Item = H::Node>) -> Option<H::Node> {
        None
    }
}

pub(super) struct Strict;

impl<H: Host<Error: From<ParseError>>> Mode<H> for Strict {
    fn report(_: &mut H, error: ParseError) -> Option<H::Error> {
        Some(error.into())
    }
}

pub(crate) struct Recovering<const IS_WHOLE: bool = false>;
pub(crate) type WholeText = Recovering<true>;

impl<H: Recover, const IS_WHOLE: bool> Mode<H> for Recovering<IS_WHOLE> {
    const IS_WHOLE: bool = IS_WHOLE;

    fn report(host: &mut H, error: ParseError) -> Option<H::Error> {
        host.report(error);
        None
    }

    fn missing(host: &mut H) -> Option<H::Node> {
        Some(host.missing())
    }

    fn stray(host: &mut H, token: H::Token) -> Option<H::Node> {
        Some(host.stray(token))
    }

    fn error(host: &mut H, parts: impl Iterator<Item = H::Node>) -> Option<H::Node> {
        Some(host.error(parts))
    }
}
