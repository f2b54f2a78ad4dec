//! From the bytes of a file to text.

use std::fmt;

use crate::Position;

/// Why some bytes are not text that we can read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeError(String);

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; save it as UTF-8", self.0)
    }
}

impl std::error::Error for DecodeError {}

/// Decodes UTF-8, or UTF-16 with a byte-order mark. The mark goes and every line end becomes LF,
/// so that a file gives the same spans however it was saved.
///
/// # Errors
/// Any other encoding is refused, by name where the bytes show it.
pub fn decode(bytes: Vec<u8>) -> Result<String, DecodeError> {
    let refuse = |encoding: &str| Err(DecodeError(format!("the text is {encoding}")));
    let mut text = match bytes.as_slice() {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return refuse("UTF-32"),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        [_, 0, 0, 0, ..] | [0, 0, 0, _, ..] => return refuse("UTF-32 or binary data"),
        unmarked if has_alternate_zeros(unmarked) => {
            return refuse("UTF-16 without a byte-order mark");
        }
        _ => utf8(bytes)?,
    };
    let marks = text.len() - text.trim_start_matches('\u{feff}').len();
    text.drain(..marks);
    // With no early exit inside a chunk, the compiler searches it with vector instructions.
    if text
        .as_bytes()
        .chunks(4096)
        .any(|chunk| chunk.iter().fold(false, |has, &it| has | (it == b'\r')))
    {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    Ok(text)
}

/// In UTF-16, every ASCII character has a zero byte, always on the same side.
fn has_alternate_zeros(bytes: &[u8]) -> bool {
    let pairs = || bytes.chunks_exact(2).take(512);
    let zeros = |side: usize| pairs().filter(|pair| pair[side] == 0).count();
    bytes.len().is_multiple_of(2) && zeros(0).max(zeros(1)) * 2 > pairs().count()
}

fn utf8(bytes: Vec<u8>) -> Result<String, DecodeError> {
    String::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let place = place(&String::from_utf8_lossy(valid));
        DecodeError(format!(
            "byte 0x{:02X} at {place} is not UTF-8, so the text may be in a code page such as \
             Windows-1252 or Latin-1",
            rest[0]
        ))
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let damaged = |text: &str| DecodeError(format!("the UTF-16 is damaged at {}", place(text)));
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for c in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(c.map_err(|_| damaged(&text))?);
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(damaged(&text)) }
}

fn place(before: &str) -> String {
    let Position { line, column } = Position::of(before, before.len());
    format!("line {line}, column {column}")
}
