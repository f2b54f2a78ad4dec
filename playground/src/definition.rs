//! What the page reads from the text of a `.bg` definition.

/// The words of each line of each section of a `.bg` definition, which is all that it means.
pub fn sections(definition: &str) -> Vec<Vec<Vec<&str>>> {
    let lines: Vec<&str> = definition.lines().collect();
    let sections = lines.split(|line| line.trim().is_empty()).map(|section| {
        let code = section.iter().map(|line| line.split('⍝').next().unwrap_or(line));
        let words = code.map(|code| code.split_whitespace().collect::<Vec<_>>());
        words.filter(|words| !words.is_empty()).collect::<Vec<_>>()
    });
    sections.filter(|section| !section.is_empty()).collect()
}

/// For each of the `categories`, the comment on the line that declares it, or else its tokens.
pub fn legend(definition: &str, categories: &[String]) -> Vec<(String, String)> {
    let meaning = |category: &String| {
        let line = definition.lines().find(|it| it.split_whitespace().next() == Some(category))?;
        let tokens = line.trim_start().strip_prefix(category)?;
        let meaning = tokens.split_once('⍝').map_or(tokens, |(_, comment)| comment).trim();
        (!meaning.is_empty()).then(|| (category.clone(), meaning.to_owned()))
    };
    categories.iter().filter_map(meaning).collect()
}
