//! Small grammars and inputs that show each rule, with the right answers.

use super::Rule;

/// A grammar that has a rule, and what it makes of some inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Example {
    /// The text of a grammar file.
    pub grammar: &'static str,
    /// Each input, with its [`Tree::parenthesised`](crate::Tree::parenthesised) unless it is an error.
    pub readings: &'static [(&'static str, Option<&'static str>)],
}

impl Rule {
    /// What a technique must get right to have this rule. The report shows the first input.
    pub fn examples(self) -> &'static [Example] {
        match self {
            Self::Levels => &[Example {
                grammar: "level = [{ infix = ['-'], assoc = 'left' }, { infix = ['^'], assoc = 'right' }]",
                readings: &[
                    ("a - b - c ^ d ^ e", Some("(a - b) - (c ^ (d ^ e))")),
                    ("a ^ b - c", Some("(a ^ b) - c")),
                    ("a ^ ( b - c )", Some("a ^ (b - c)")),
                ],
            }],
            Self::Unary => &[
                Example {
                    grammar: "level = [{ prefix = ['~'] }, { postfix = ['!'] }]",
                    readings: &[("~ a !", Some("~(a!)")), ("a ~", None)],
                },
                Example {
                    grammar: "level = [{ postfix = ['!'] }, { infix = ['+'] }, { prefix = ['~'] }]",
                    readings: &[("~ a + b !", Some("((~a) + b)!"))],
                },
            ],
            Self::PrefixAndInfix => &[
                Example {
                    grammar: "level = [{ infix = ['-'] }, { prefix = ['-'] }]",
                    readings: &[("- a - b", Some("(-a) - b")), ("a - - b", Some("a - (-b)"))],
                },
                Example {
                    grammar: "level = [{ infix = ['-'] }, { infix = ['*'] }, { prefix = ['-'] }]",
                    readings: &[("- a * b", Some("(-a) * b")), ("a - b * c", Some("a - (b * c)"))],
                },
            ],
            Self::NonAssociative => &[Example {
                grammar: "level = [{ infix = ['=='], assoc = 'none' }, { infix = ['+'] }]",
                readings: &[
                    ("a == b == c", None),
                    ("a == b + c == d", None),
                    ("( a == b ) == c", Some("(a == b) == c")),
                ],
            }],
            Self::Chain => &[Example {
                grammar: "level = [{ infix = ['<', '<='], assoc = 'chain' }, { infix = ['+'] }]",
                readings: &[
                    ("a < b <= c", Some("a < b <= c")),
                    ("a < b + c < d < e", Some("a < (b + c) < d < e")),
                    ("( a < b ) < c", Some("(a < b) < c")),
                ],
            }],
            Self::Ternary => &[
                Example {
                    grammar: "level = [{ ternary = [['?', ':']], assoc = 'right' }]",
                    readings: &[("a ? b : c ? d : e", Some("a ? b : (c ? d : e)"))],
                },
                Example {
                    grammar: "level = [{ infix = [','] }, { ternary = [['?', ':']], assoc = 'right' }]",
                    readings: &[("a , b ? c , d : e , f", Some("(a , (b ? (c , d) : e)) , f"))],
                },
            ],
            Self::Apply => &[Example {
                grammar: "level = [{ prefix = ['-'] }, { apply = [['(', ',', ')']] }]",
                readings: &[("- f ( a , b )", Some("-(f(a, b))"))],
            }],
            Self::Adjacent => &[Example {
                grammar: "level = [{ infix = ['/'] }, { adjacent = true }, { infix = ['^'] }]",
                readings: &[
                    ("a / b c", Some("a / (b c)")),
                    ("a b c ^ d", Some("(a b) (c ^ d)")),
                    ("a ( b / c )", Some("a (b / c)")),
                ],
            }],
            Self::LooseExtend => &[Example {
                grammar: "level = [{ prefix = ['not'], loose = 'extend' }, { infix = ['+'] }, { infix = ['*'] }]",
                readings: &[("a * not b + c", Some("a * (not (b + c))"))],
            }],
            Self::LooseClamp => &[Example {
                grammar: "level = [{ prefix = ['not'], loose = 'clamp' }, { infix = ['+'] }, { infix = ['*'] }]",
                readings: &[
                    ("a * not b + c", Some("(a * (not b)) + c")),
                    ("not b + c", Some("not (b + c)")),
                ],
            }],
            Self::LooseReject => &[Example {
                grammar: "level = [{ prefix = ['not'], loose = 'reject' }, { infix = ['+'] }, { infix = ['*'] }]",
                readings: &[("a * not b + c", None), ("not not b + c", Some("not (not (b + c))"))],
            }],
            Self::Refuses => &[
                Example {
                    grammar: "level = [{ infix = ['??'], refuses = ['or'] }, { name = 'or', infix = ['||'] }]",
                    readings: &[
                        ("a ?? b || c", None),
                        ("a || b ?? c", None),
                        ("a ?? ( b || c )", Some("a ?? (b || c)")),
                    ],
                },
                Example {
                    grammar: "level = [{ infix = ['**'], refuses_left = ['sign'] }, { name = 'sign', prefix = ['~'] }]",
                    readings: &[("~ a ** b", None), ("a ** ~ b", Some("a ** (~b)"))],
                },
                Example {
                    grammar: "level = [{ infix = ['**'], refuses_right = ['sign'] }, { name = 'sign', prefix = ['~'] }]",
                    readings: &[("a ** ~ b", None), ("~ a ** b", Some("(~a) ** b"))],
                },
            ],
            Self::RightAs => &[Example {
                grammar: "level = [{ name = 'low', assoc = 'right' }, { infix = ['+'] }, { infix = ['='], right_as = 'low' }]",
                readings: &[("a + b = c + d", Some("a + (b = (c + d))"))],
            }],
            Self::Mixfix => &[Example {
                grammar: "level = [{ infix = ['and'] }, { mixfix = ['_ between _ and _'] }]",
                readings: &[("a between b and c and d", Some("(a between b and c) and d"))],
            }],
            Self::FurtherToken => &[Example {
                grammar: "level = [{ mixfix = ['if _ then _', 'if _ then _ else _'] }]",
                readings: &[(
                    "if a then if b then c else d",
                    Some("if a then (if b then c else d)"),
                )],
            }],
            Self::Brackets => &[Example {
                grammar: "brackets = [['|', '|']]\nlevel = [{ infix = ['-'] }]",
                readings: &[("| a - b | - | c |", Some("|(a - b)| - |c|"))],
            }],
            Self::Closed => &[
                Example {
                    grammar: "closed = [['if _ then _', 'elif _ then _', 'end']]\nlevel = [{ infix = ['-'] }]",
                    readings: &[(
                        "if a then b elif c then d end - e",
                        Some("if a then b elif c then d end - e"),
                    )],
                },
                Example {
                    grammar: "closed = ['do _ end']\nlevel = [{ infix = ['-'] }]",
                    readings: &[("a - do b - c end", Some("a - do (b - c) end"))],
                },
            ],
            Self::Trailing => &[Example {
                grammar: "level = [{ apply = [['(', ',', ')']], trailing = ['('] }]",
                readings: &[("f ( a , b , )", Some("f(a, b)"))],
            }],
            Self::InfixAndPostfix => &[Example {
                grammar: "level = [{ infix = ['*', '%'] }, { postfix = ['%'] }]",
                readings: &[("a % b % * c", Some("(a % (b%)) * c"))],
            }],
        }
    }
}
