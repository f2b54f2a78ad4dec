//! The manual's tables of figures are those of `bench/record.json`. With `UPDATE_TABLES=1`, this rewrites them.
//!
//! In a page, each follows a line such as `<!-- record: real -->` and ends at the next blank line.

use prec_bench::{BASELINE, Cost, LEXER, Measurements, PUBLIC_TOKENS, Ratio, Timing};
use prec_syntax::engine::thousands;

const PAGES: [&str; 2] = ["../README.md", "../docs/performance.md"];
const ENGINES: [&str; 3] = ["m2-levels", "k-precedence", "bunda-gerth"];
const CLASSICS: [&str; 4] = ["pratt", "shunting-yard", "floyd", "descent"];
const LIBRARIES: [&str; 6] = ["winnow", "nom", "peg", "lalrpop", "chumsky", "pest"];
/// Each real workload, its language and its peer.
const REAL: [[&str; 3]; 3] = [
    ["real-python", "Python", "ruff_python_parser"],
    ["real-javascript", "JavaScript", "oxc_parser"],
    ["real-rust", "Rust", "syn"],
];

type Row = Vec<String>;

fn row(heading: &str, cells: impl IntoIterator<Item = impl Into<String>>) -> Row {
    [heading.to_owned()].into_iter().chain(cells.into_iter().map(Into::into)).collect()
}

fn code<'a>(names: impl IntoIterator<Item = &'a str>) -> impl Iterator<Item = String> {
    names.into_iter().map(|name| format!("`{name}`"))
}

fn by_engine(heading: &str, cell: impl Fn(&str) -> String) -> Row {
    row(heading, ENGINES.map(cell))
}

fn engine_headings(corner: &str) -> Row {
    row(corner, code(ENGINES))
}

struct Record(Measurements);

impl Record {
    /// A cell that was not measured says why.
    fn cell(&self, [workload, parser]: [&str; 2], show: impl Fn(&Timing) -> String) -> String {
        self.0.timing(workload, parser).map(show).unwrap_or_else(|| {
            let mut skipped = self.0.skipped.iter().filter(|it| it.workload == workload);
            let own = skipped.find(|it| it.parser == parser || it.parser == "every parser");
            own.map_or("not measured".to_owned(), |it| {
                it.reason.trim_start_matches("it ").to_owned()
            })
        })
    }

    fn ns(&self, workload: &str, parser: &str) -> String {
        self.cell([workload, parser], |it| match it.ns_per_token {
            ..100.0 => format!("{:.1}", it.ns_per_token),
            _ => thousands(it.ns_per_token.round() as u64),
        })
    }

    fn compared(&self, own: [&str; 2], other: [&str; 2], show: impl Fn(Ratio) -> String) -> String {
        self.cell(own, |own| self.cell(other, |other| show(own.over(other).unwrap())))
    }

    fn ratio(&self, own: [&str; 2], other: [&str; 2]) -> String {
        self.compared(own, other, |ratio| format!("{:.2}", ratio.median))
    }

    fn with_range(&self, own: [&str; 2], other: [&str; 2]) -> String {
        self.compared(own, other, |it| format!("{:.2} ({:.2}–{:.2})", it.median, it.least, it.most))
    }

    fn to_baseline(&self, workload: &str, parser: &str) -> String {
        self.ratio([workload, parser], [workload, BASELINE])
    }

    fn version(&self, of: &str) -> &str {
        self.0.machine.versions.get(of).map_or("not measured", String::as_str)
    }

    fn cost(&self, heading: &str, workload: &str, show: impl Fn(&Cost) -> String) -> Row {
        let find = |parser: &str| {
            self.0.costs.iter().find(|it| it.workload == workload && it.parser == parser)
        };
        by_engine(heading, |parser| show(find(parser).unwrap()))
    }

    fn table(&self, name: &str) -> String {
        let rows = match name {
            "machine" => self.machine(),
            "headline" => self.headline(),
            "real" | "real-times" | "real-workloads" | "command" | "instructions" => {
                self.real(name)
            }
            "arith" | "nesting" | "lexer" | "levels" | "textbook" => self.arith(name),
            "classics" => self.classics(),
            _ => self.others(name),
        };
        let line = |row: &Row| format!("| {} |", row.join(" | "));
        let rule = row("---", rows[0][1..].iter().map(|_| "---"));
        [&rows[0], &rule].into_iter().chain(&rows[1..]).map(line).collect::<Vec<_>>().join("\n")
    }

    fn machine(&self) -> Vec<Row> {
        let it = &self.0.machine;
        let crates = it.versions.iter().filter(|(name, _)| !name.starts_with("real-"));
        let crates: Vec<String> =
            crates.map(|(name, version)| format!("{name} {version}")).collect();
        vec![
            row("The run of", [&it.date[..10]]),
            row("Machine", [format!("{}, {} threads, {}", it.cpu, it.threads, it.system)]),
            row("Vector instructions", it.lexer.as_deref()),
            row("Built and timed with", [format!("{}, Criterion {}", it.rustc, it.criterion)]),
            row("Other versions", [crates.join(", ")]),
        ]
    }

    fn headline(&self) -> Vec<Row> {
        let real = REAL.map(|[workload, language, peer]| {
            by_engine(&format!("Real {language}, compared with `{peer}`"), |it| {
                self.ratio([workload, it], [workload, peer])
            })
        });
        let arith =
            [("short", "Short arithmetic"), ("long", "Long arithmetic")].map(|(workload, what)| {
                by_engine(&format!("{what}, compared with a hand-written Pratt parser"), |it| {
                    self.to_baseline(workload, it)
                })
            });
        [engine_headings("Ratio of times")].into_iter().chain(real).chain(arith).collect()
    }

    fn instructions(&self, workload: &str, parser: &str) -> String {
        let found =
            self.0.instructions.iter().find(|it| it.workload == workload && it.parser == parser);
        found.map_or("not measured".to_owned(), |it| format!("{:.1}", it.per_token()))
    }

    fn size(&self, grammar: &str, parser: &str) -> String {
        let size = self.0.tables.iter().find(|it| it.grammar == grammar && it.parser == parser);
        size.and_then(|it| it.cells).map_or("not measured".to_owned(), thousands)
    }

    fn classics(&self) -> Vec<Row> {
        let headings = [
            "`short`",
            "`long`",
            "`invalid`",
            "Instructions per token, on `short`",
            "Cells in the table of `python`",
        ];
        let line = |parser: &str| {
            let times = ["short", "long", "invalid"].map(|it| self.to_baseline(it, parser));
            row(
                parser,
                times
                    .into_iter()
                    .chain([self.instructions("short", parser), self.size("python", parser)]),
            )
        };
        [row("Ratio to the baseline", headings)]
            .into_iter()
            .chain(ENGINES.into_iter().chain(CLASSICS).map(line))
            .collect()
    }

    fn real(&self, name: &str) -> Vec<Row> {
        let count = |workload: &str, parser: &str| self.instructions(workload, parser);
        let counts = |workload: &str| {
            let each = ENGINES.map(|it| {
                format!(
                    "{} / {}",
                    count(workload, &format!("{it}, from tokens")),
                    count(workload, it)
                )
            });
            [count(workload, LEXER)].into_iter().chain(each)
        };
        let line = |[workload, language, peer]: [&str; 3]| match name {
            "real" => by_engine(&format!("{language}, compared with `{peer}`"), |it| {
                self.with_range([workload, it], [workload, peer])
            }),
            "real-times" => row(
                language,
                [peer, LEXER, PUBLIC_TOKENS]
                    .into_iter()
                    .chain(ENGINES)
                    .map(|it| self.ns(workload, it)),
            ),
            "real-workloads" => row(
                language,
                [
                    self.version(workload).to_owned(),
                    self.cell([workload, peer], |it| thousands(it.inputs)),
                    self.cell([workload, peer], |it| {
                        format!("{:.1}", it.tokens as f64 / it.inputs as f64)
                    }),
                    self.cell([workload, peer], |it| {
                        format!("{:.1}", it.bytes as f64 / it.tokens as f64)
                    }),
                ],
            ),
            "command" => {
                let workload = &workload.replace("real", "lines");
                row(language, [self.with_range([workload, "command"], [workload, "parse alone"])])
            }
            _ => row(language, counts(workload)),
        };
        let headings = match name {
            "real" => vec![engine_headings("Ratio of times")],
            "real-times" => vec![row(
                "Nanoseconds per token",
                ["The peer", "Our lexer alone", "The same, through `TokenBuffer`"]
                    .map(String::from)
                    .into_iter()
                    .chain(code(ENGINES)),
            )],
            "real-workloads" => vec![row(
                "Language",
                ["Source", "Expressions", "Tokens in each", "Bytes per token"],
            )],
            "command" => vec![row("Language", ["The command's time, divided by the parse's"])],
            _ => vec![
                row(
                    "Instructions per token",
                    ["The lexer alone".to_owned()].into_iter().chain(code(ENGINES)),
                ),
                row("`short`", counts("short")),
            ],
        };
        headings.into_iter().chain(REAL.map(line)).collect()
    }

    fn arith(&self, name: &str) -> Vec<Row> {
        let (parsers, both) = (ENGINES.into_iter().chain(LIBRARIES), ["short", "long"]);
        match name {
            "arith" => {
                let workloads = ["short", "long", "dense", "long-names", "invalid", "left-chain"];
                let cell = |parser, workload| match both.contains(&workload) {
                    true => self.with_range([workload, parser], [workload, BASELINE]),
                    false => self.to_baseline(workload, parser),
                };
                let rows = parsers.map(|parser| row(parser, workloads.map(|it| cell(parser, it))));
                let baseline = row(
                    "The baseline, in nanoseconds per token",
                    workloads.map(|it| self.ns(it, BASELINE)),
                );
                [row("Ratio to the baseline", code(workloads))]
                    .into_iter()
                    .chain(rows)
                    .chain([baseline])
                    .collect()
            }
            "nesting" => {
                let rows = parsers.chain(CLASSICS).chain([BASELINE]).map(|parser| {
                    row(parser, ["right-chain", "parentheses"].map(|it| self.ns(it, parser)))
                });
                [row(
                    "Nanoseconds per token",
                    ["200,000 terms nested to the right", "100,000 nested parentheses"],
                )]
                .into_iter()
                .chain(rows)
                .collect()
            }
            "lexer" => {
                let line = |heading: &str, parser, ending| {
                    row(heading, both.map(|it| self.to_baseline(&format!("{it}{ending}"), parser)))
                };
                let portable = ENGINES
                    .map(|it| line(&format!("`{it}` with the portable lexer"), it, "-portable"));
                let rows = [
                    row("Ratio to the baseline", code(both)),
                    line("The engines' lexer alone", LEXER, ""),
                ];
                rows.into_iter().chain(portable).collect()
            }
            "levels" => {
                let [few, many] = ["4-levels-long", "40-levels-long"];
                let rows = ENGINES.into_iter().chain(CLASSICS).map(|it| {
                    row(
                        it,
                        [
                            self.ns(few, it),
                            self.ns(many, it),
                            self.with_range([many, it], [few, it]),
                        ],
                    )
                });
                [row("Nanoseconds per token", ["4 levels", "40 levels", "Ratio"])]
                    .into_iter()
                    .chain(rows)
                    .collect()
            }
            _ => vec![
                engine_headings("Ratio to the baseline, on short inputs"),
                by_engine("The plain version", |it| {
                    self.to_baseline("textbook-short", &format!("{it}, textbook"))
                }),
                by_engine("The tuned loop", |it| self.to_baseline("textbook-short", it)),
            ],
        }
    }

    fn others(&self, name: &str) -> Vec<Row> {
        let versus = |heading: &str, own: &str, other: &str| {
            by_engine(heading, |it| self.ratio([own, it], [other, it]))
        };
        let sized = |heading: &str, start: &str, sizes: &[u64], parser: &str, end: &str| {
            row(heading, sizes.iter().map(|size| self.ns(&format!("{start}-{size}{end}"), parser)))
        };
        let sizes =
            |heading: &str, sizes: &[u64]| row(heading, sizes.iter().map(|&it| thousands(it)));
        let per_token =
            |count: u64, cost: &Cost| format!("{:.2}", count as f64 / cost.tokens as f64);
        let table = |grammar: &str| {
            by_engine(&format!("The table of `{grammar}`, and the time to lower it"), |parser| {
                let time = self.cell([&format!("table-{grammar}"), parser], |it| {
                    format!("{:.1}", it.ns_per_token / 1000.0)
                });
                format!("{} cells, {time} µs", self.size(grammar, parser))
            })
        };
        match name {
            "hosted" => vec![
                engine_headings("Ratio to the hand-written front end"),
                by_engine("The example language", |it| {
                    self.with_range(["hosted", it], ["hosted", BASELINE])
                }),
            ],
            "recovery" => {
                let errors = &[10_000, 100_000, 1_000_000];
                [sizes("Errors in the input", errors)]
                    .into_iter()
                    .chain(ENGINES.map(|it| sized(it, "recover", errors, it, "")))
                    .collect()
            }
            "scaling" => vec![
                engine_headings("Ratio of times per token"),
                versus(
                    "`python` to `arith`, on random short inputs",
                    "python-short",
                    "arith-short",
                ),
                versus(
                    "`postgresql` to `arith`, on random short inputs",
                    "postgresql-short",
                    "arith-short",
                ),
                versus("`parse_tokens` to `parse`, on short inputs", "tokens-short", "text-short"),
                versus(
                    "An input of 10 million tokens to one of 100,000",
                    "growth-10000000",
                    "growth-100000",
                ),
                versus(
                    "One thread to all of the machine's, for `parse --lines`",
                    "batch-one-thread",
                    "batch-all-threads",
                ),
            ],
            "native" => [
                ("APL", "apl", 2),
                ("K", "k", 1),
                ("Macaulay2", "macaulay2", 0),
                ("Macaulay2's own files", "macaulay2-corpus", 0),
            ]
            .into_iter()
            .fold(
                vec![row("Language", ["Nanoseconds per token"])],
                |mut rows, (heading, workload, engine)| {
                    rows.push(row(heading, [self.ns(workload, ENGINES[engine])]));
                    rows
                },
            ),
            "rescan" => {
                let tokens = &[100, 1000, 10_000, 100_000, 1_000_000];
                vec![
                    sizes("Tokens in a line of APL", tokens),
                    sized("The linear loop", "apl", tokens, ENGINES[2], ""),
                    sized("The literal rule", "apl", tokens, "literal rule", ""),
                ]
            }
            "printing" => {
                let terms = &[1000, 10_000, 100_000, 1_000_000];
                vec![
                    sizes("Nested terms", terms),
                    sized("Nanoseconds per token", "print", terms, "printer", "-nested"),
                ]
            }
            "counts" => vec![
                engine_headings("Count"),
                self.cost("Table look-ups per token, on `long`", "long", |it| {
                    per_token(it.lookups, it)
                }),
                self.cost("Pushes per token, on `long`", "long", |it| per_token(it.pushes, it)),
                self.cost("Most items held at once, on `long`", "long", |it| thousands(it.depth)),
                self.cost("Peak bytes per token, on `long`", "long", |it| {
                    format!("{:.0}", it.bytes_per_token())
                }),
                self.cost("Peak bytes per token, on `short`", "short", |it| {
                    format!("{:.0}", it.bytes_per_token())
                }),
                table("arith"),
                table("python"),
            ],
            unknown => panic!("no table is called `{unknown}`"),
        }
    }

    /// `page` with each of its tables as the record gives it, and how many there are.
    fn fill(&self, page: &str) -> (String, usize) {
        let mut parts = page.split("<!-- record: ");
        let (mut filled, mut tables) = (parts.next().unwrap().to_owned(), 0);
        for part in parts {
            let (name, rest) = part.split_once(" -->").unwrap();
            let after = &rest[rest.find("\n\n").unwrap()..];
            filled += &format!("<!-- record: {name} -->\n{}{after}", self.table(name));
            tables += 1;
        }
        (filled, tables)
    }
}

fn record() -> Record {
    Record(serde_json::from_str(&std::fs::read_to_string("record.json").unwrap()).unwrap())
}

#[test]
fn the_manuals_tables_are_those_of_the_record() {
    for path in PAGES {
        let page = std::fs::read_to_string(path).unwrap();
        let (filled, tables) = record().fill(&page);
        assert!(tables > 0, "{path}");
        if std::env::var_os("UPDATE_TABLES").is_some() {
            std::fs::write(path, filled).unwrap();
        } else {
            assert!(
                page == filled,
                "{path} has drifted; run `UPDATE_TABLES=1 cargo test record::`"
            );
        }
    }
}

#[test]
fn a_changed_result_would_show() {
    let (mut record, page) = (record(), "<!-- record: headline -->\n\n");
    let before = record.fill(page);
    let baselines = record.0.timings.iter_mut().filter(|it| it.parser == BASELINE);
    baselines.for_each(|it| it.ns_per_token *= 1.05);
    assert!(record.0.machine.is_optimised && record.fill(page) != before);
}
