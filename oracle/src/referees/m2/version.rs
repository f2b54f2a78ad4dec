//! Which release of Macaulay2 is installed.

use std::fmt;
use std::process::Command;

use m2_levels::native::Table;
use prec_syntax::engine::excerpt;

use crate::Error;
use crate::referees::program;

/// The version of the program `M2`. It displays as a sentence that names the grammar for it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct M2Version {
    /// As the program prints it, such as `1.26.06`.
    pub number: String,
    /// The built-in grammar for that release, if there is one.
    pub grammar: Option<&'static str>,
}

impl M2Version {
    /// Asks the first `M2` on the path.
    ///
    /// # Errors
    /// It is missing, fails, or prints no version.
    pub fn installed() -> Result<Self, Error> {
        Self::read(&program::run(Command::new("M2").arg("--version"), "macaulay2", "")?)
    }

    fn read(printed: &str) -> Result<Self, Error> {
        let is_number = |line: &&str| release(line).is_some();
        let Some(number) = printed.lines().map(str::trim).rfind(is_number) else {
            let printed = excerpt(printed.trim());
            return Err(Error::new(format!(
                "`M2 --version` printed `{printed}`, which is no version"
            )));
        };
        let fits = |name: &&str| {
            Table::builtin(name)
                .is_some_and(|table| table.release().and_then(release) == release(number))
        };
        let grammar = Table::BUILTINS.iter().map(|builtin| builtin.name).find(fits);
        Ok(Self { number: excerpt(number), grammar })
    }

    pub(super) fn is_at_least(&self, wanted: [u32; 2]) -> bool {
        release(&self.number) >= Some(wanted)
    }

    /// Refuses a table for another release, where the right one is at hand. Their differences would
    /// look like faults.
    pub(super) fn can_judge(&self, table: &Table) -> Result<(), Error> {
        match table.release() {
            Some(own) if self.grammar.is_some() && release(own) != release(&self.number) => {
                Err(Error::new(format!("this table is for Macaulay2 {}, but {self}", excerpt(own))))
            }
            _ => Ok(()),
        }
    }
}

/// The first two numbers of a version.
fn release(version: &str) -> Option<[u32; 2]> {
    let mut numbers = version.split(['.', '-']).map(|part| part.parse().ok());
    Some([numbers.next()??, numbers.next()??])
}

impl fmt::Display for M2Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`M2` is version {}, ", self.number)?;
        match self.grammar {
            Some(name) => write!(f, "which the grammar `{name}` fits"),
            None => {
                f.write_str("which no built-in grammar is for, so a disagreement may be no fault")
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_version_names_its_grammar() {
        let cases = [
            ("1.21\n", Some("macaulay2")),
            ("a warning\n1.26.06\n", Some("macaulay2-1.26")),
            ("1.26.06-12-gabc\n", Some("macaulay2-1.26")),
            ("1.2\n", None),
            ("1.24.11\n", None),
        ];
        for (printed, grammar) in cases {
            assert_eq!(M2Version::read(printed).unwrap().grammar, grammar, "{printed}");
        }
        assert!(M2Version::read("usage: M2").is_err());
    }

    #[test]
    fn a_table_for_another_known_release_is_refused() {
        let judge = |printed, table: &Table| M2Version::read(printed).unwrap().can_judge(table);
        let old = Table::macaulay2();
        assert!(judge("1.26.06", &old).unwrap_err().to_string().contains("`macaulay2-1.26`"));
        assert!(judge("1.21", &old).is_ok() && judge("1.22", &old).is_ok());
        let unmarked = Table::load(&Table::BUILTINS[0].text.replace("release =", "#")).unwrap();
        assert!(judge("1.26.06", &unmarked).is_ok());
    }
}
