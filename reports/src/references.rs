//! The works that the page cites, for the page and as BibTeX.

pub struct Work {
    key: &'static str,
    kind: &'static str,
    /// As BibTeX wants them, with `and` between each two.
    authors: &'static str,
    title: &'static str,
    /// BibTeX's other fields, in the order in which the page gives them.
    fields: &'static [(&'static str, &'static str)],
}

pub const WORKS: [Work; 8] = [
    Work {
        key: "bunda1984",
        kind: "article",
        authors: "J. D. Bunda and J. A. Gerth",
        title: "APL Two by Two - Syntax Analysis by Pairwise Reduction",
        fields: &[
            ("journal", "APL Quote Quad"),
            ("volume", "14"),
            ("number", "4"),
            ("pages", "85--94"),
            ("year", "1984"),
        ],
    },
    Work {
        key: "dfns",
        kind: "misc",
        authors: "{The dfns workspace}",
        title: "Bunda-Gerth parse",
        fields: &[("howpublished", "dfns.dyalog.com/n\\_parse.htm")],
    },
    Work {
        key: "apter",
        kind: "misc",
        authors: "Stevan Apter",
        title: "parse.k",
        fields: &[("howpublished", "nsl.com/papers/parse.htm")],
    },
    Work {
        key: "macaulay2",
        kind: "misc",
        authors: "Daniel Grayson and Michael Stillman",
        title: "Macaulay2",
        fields: &[("note", "the manual's page on operator precedence")],
    },
    Work {
        key: "pratt1973",
        kind: "inproceedings",
        authors: "V. R. Pratt",
        title: "Top Down Operator Precedence",
        fields: &[
            ("booktitle", "POPL"),
            ("pages", "41--51"),
            ("year", "1973"),
            ("doi", "10.1145/512927.512931"),
        ],
    },
    Work {
        key: "floyd1963",
        kind: "article",
        authors: "R. W. Floyd",
        title: "Syntactic Analysis and Operator Precedence",
        fields: &[
            ("journal", "Journal of the ACM"),
            ("volume", "10"),
            ("pages", "316--333"),
            ("year", "1963"),
        ],
    },
    Work {
        key: "dijkstra1961",
        kind: "techreport",
        authors: "E. W. Dijkstra",
        title: "ALGOL 60 Translation",
        fields: &[
            ("institution", "Mathematisch Centrum"),
            ("address", "Amsterdam"),
            ("number", "35"),
            ("year", "1961"),
        ],
    },
    Work {
        key: "aasa1995",
        kind: "article",
        authors: "A. Aasa",
        title: "Precedences in Specifications and Implementations of Programming Languages",
        fields: &[("journal", "Theoretical Computer Science"), ("year", "1995")],
    },
];

impl Work {
    pub fn citation(&self) -> String {
        let field = |&(name, value): &(&str, &str)| match name {
            "volume" | "number" | "pages" | "doi" => format!("{name} {value}"),
            _ => value.to_owned(),
        };
        let rest: Vec<String> = self.fields.iter().map(field).collect();
        let whole = format!("{}, “{}”, {}", self.authors, self.title, rest.join(", "));
        whole.replace(['{', '}', '\\'], "").replace("--", "–")
    }
}

pub fn bibtex() -> String {
    let entry = |Work { key, kind, authors, title, fields }: &Work| {
        let rest: String =
            fields.iter().map(|(name, value)| format!("  {name} = {{{value}}},\n")).collect();
        format!(
            "@{kind}{{{key},\n  author = {{{authors}}},\n  title = {{{{{title}}}}},\n{rest}}}\n"
        )
    };
    WORKS.iter().map(entry).collect::<Vec<_>>().join("\n")
}
