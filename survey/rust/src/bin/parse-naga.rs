//! naga shows only the code that it lowers a tree to, and only if the types fit. A text that parses and
//! does not type is answered with its tokens, which shows that it is accepted but not how it groups.

use std::collections::BTreeSet;

use naga::front::wgsl::parse_str;

fn lowered(line: &str, kind: &str) -> Option<String> {
    let words = line.split(|c: char| !c.is_alphanumeric());
    let names: BTreeSet<&str> = words.filter(|it| it.starts_with(char::is_alphabetic)).collect();
    let variables: String =
        names.iter().map(|name| format!("var<private> {name}: {kind};")).collect();
    let module = parse_str(&format!("{variables} fn main() {{ let value = {line}; }}")).ok()?;
    let (_, function) = module.functions.iter().next()?;
    let code = format!("{names:?} {kind} {:?} {:?}", function.expressions, function.body);
    // Positions are all that parentheses change.
    let parts = code.split("span_info: [").map(|it| it.split_once("}] }").map_or(it, |it| it.1));
    Some(parts.collect())
}

fn main() {
    adapters::serve(|line| {
        // Names are looked at after the whole file is parsed, and before any type is.
        let twice = format!("fn main() {{ let value = {line}; }} fn main() {{}}");
        match parse_str(&twice).map(drop).map_err(|error| error.message().to_owned()) {
            Err(message) if !message.starts_with("redefinition") => Err(message),
            _ => {
                let code = ["u32", "i32", "bool"].iter().find_map(|kind| lowered(line, kind));
                Ok(code.unwrap_or_else(|| line.replace(['(', ')', ' '], "")))
            }
        }
    });
}
