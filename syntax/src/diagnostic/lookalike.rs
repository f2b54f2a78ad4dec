//! Characters that word processors and web pages put in place of plain ones.

/// A hint that names `c` and its plain counterpart, if it has one.
pub(crate) fn hint(c: char) -> Option<String> {
    let (name, plain) = match c {
        '−' => ("minus sign", '-'),
        '‐' | '‑' => ("hyphen", '-'),
        '‒' => ("figure dash", '-'),
        '–' => ("en dash", '-'),
        '—' => ("em dash", '-'),
        '“' => ("left double quotation mark", '"'),
        '”' => ("right double quotation mark", '"'),
        '„' => ("double low quotation mark", '"'),
        '″' => ("double prime", '"'),
        '‘' => ("left single quotation mark", '\''),
        '’' => ("right single quotation mark", '\''),
        '×' => ("multiplication sign", '*'),
        '∗' => ("asterisk operator", '*'),
        '⋅' | '·' => ("dot operator", '*'),
        '÷' => ("division sign", '/'),
        '∕' | '⁄' => ("division slash", '/'),
        '∣' => ("divides sign", '|'),
        '∼' | '˜' => ("tilde operator", '~'),
        '∶' => ("ratio sign", ':'),
        '\u{37e}' => ("Greek question mark", ';'),
        '！'..='～' => ("full-width form", char::from_u32(c as u32 - 0xfee0)?),
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => {
            return Some(format!("U+{:04X} is invisible; delete it", c as u32));
        }
        _ => return None,
    };
    Some(format!("`{c}` is U+{:04X}, the {name}; did you mean `{plain}`?", c as u32))
}
