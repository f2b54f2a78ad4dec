//! A parser accepts some texts that mean something else, or do not compile. So here whole programs are run: with each
//! expression as it was written, and as it is printed in both formats.

use std::process::Command;

use prec_oracle::{Engine, Engines, Verdict};
use prec_syntax::{Grammar, Printer};

struct Program {
    grammar: &'static str,
    file: &'static str,
    /// A shell command that runs that file.
    command: &'static str,
    /// It has `STATEMENTS` where those go, and a statement has `EXPRESSION`.
    frame: &'static str,
    statement: &'static str,
}

impl Program {
    /// What it prints, unless it fails.
    fn output(&self, expressions: &[String]) -> Option<String> {
        let folder = tempfile::tempdir().unwrap();
        let statements: Vec<String> =
            expressions.iter().map(|it| self.statement.replace("EXPRESSION", it)).collect();
        std::fs::write(
            folder.path().join(self.file),
            self.frame.replace("STATEMENTS", &statements.join("\n")),
        )
        .unwrap();
        let cache = format!("{}/go-cache", env!("CARGO_TARGET_TMPDIR"));
        let mut shell = Command::new("sh");
        let output = shell
            .args(["-c", self.command])
            .env("GOCACHE", cache)
            .current_dir(&folder)
            .output()
            .unwrap();
        output.status.success().then(|| String::from_utf8(output.stdout).unwrap())
    }

    /// Printing keeps what the `expressions` do. Without the grammar's rules about operands it would not.
    fn assert_survives(&self, expressions: &[&str]) {
        let written: Vec<String> = expressions.iter().map(|&it| it.to_owned()).collect();
        let right = self.output(&written).expect("the program runs as it was written");
        assert_eq!(right.lines().count(), expressions.len());
        let file = Grammar::BUILTINS.iter().find(|it| it.name == self.grammar).unwrap().text;
        let survives = |file: &str| {
            let grammar = Grammar::from_toml(file).unwrap();
            let (engines, printer) = (Engines::new(&grammar), Printer::new(&grammar));
            let mut parser = engines.parser(Engine::M2Levels);
            [printer.clone().parenthesised(), printer].iter().all(|printer| {
                let print = |text: &String| match parser.parse(text) {
                    Verdict::Tree(tree) if grammar.check_operands(tree).is_ok() => {
                        printer.print(tree).unwrap()
                    }
                    _ => panic!("`{text}` is rejected"),
                };
                self.output(&written.iter().map(print).collect::<Vec<_>>()).as_ref() == Some(&right)
            })
        };
        assert!(survives(file));
        assert!(!survives(file.split("[[operand]]").next().unwrap()));
    }
}

#[test]
#[ignore = "needs the programs of survey/languages/install"]
fn lua_gets_as_many_values() {
    let program = Program {
        grammar: "lua",
        file: "main.lua",
        command: "lua5.4 main.lua 4 5",
        frame: "function f() return 1, 2, 3 end\nt = {f = f}\nSTATEMENTS",
        statement: "print(EXPRESSION)",
    };
    program.assert_survives(&[
        "f()",
        "(f())",
        "((f()))",
        "...",
        "(...)",
        "(t.f())",
        "(t:f())",
        "(f{})",
        "t:f()",
        "select('#', f())",
        "select('#', (f()))",
        "#{(...)}",
        "#{f(), ...}",
        "(f()) + (1)",
        "('ab'):rep(2)",
    ]);
}

#[test]
#[ignore = "needs the programs of survey/languages/install"]
fn go_still_infers_type_arguments() {
    let program = Program {
        grammar: "go",
        file: "main.go",
        command: "mkdir lib && printf 'module m\\ngo 1.18\\n' >go.mod && printf 'package lib\\n\
            func Id[T any](x T) T { return x }\\nfunc Conv[T, U int | float64](x U) T { return T(x) }\\n' >lib/lib.go \
            && go run main.go",
        frame: "package main\nimport (\"fmt\"; \"m/lib\")\nfunc Conv[T, U int | float64](x U) T { return T(x) }\n\
            func main() {\ns := []int{1, 2, 3}\nSTATEMENTS\n}",
        statement: "fmt.Println(EXPRESSION)",
    };
    program.assert_survives(&[
        "lib.Id(s)",
        "Conv[float64](1) / 2",
        "lib.Conv[float64](1) / 2",
        "-lib.Id(s[1:])[0] * 2",
        "lib.Id(lib.Id[int])(3)",
        "s[:1+1]",
        "s[1+1 : 3]",
    ]);
}

#[test]
#[ignore = "needs gcc"]
fn gcc_finds_the_same_offsets_and_casts() {
    let program = Program {
        grammar: "c",
        file: "main.c",
        command: "gcc -w main.c && ./a.out",
        frame: "#include <stddef.h>\n#include <stdio.h>\ntypedef unsigned char U;\n\
            typedef struct { int x; struct { int y; struct { int z, w; } b[4]; } a; } T;\n\
            int main(void) { int n = 3, *p = &n;\nSTATEMENTS\n}",
        statement: "printf(\"%ld\\n\", (long)(EXPRESSION));",
    };
    program.assert_survives(&[
        "offsetof(T, a.y)",
        "offsetof(T, a.b[1 + 1].w) + 1",
        "__builtin_offsetof(T, a.b[2])",
        "(U)-1 * n",
        "(U)*p + 256",
        "(U)(n + 255)",
        "sizeof(T) * 2",
    ]);
}

#[test]
#[ignore = "needs the programs of survey/languages/install"]
fn php_still_takes_lists_apart_and_finds_members() {
    let program = Program {
        grammar: "php",
        file: "main.php",
        command: "php main.php",
        frame: "<?php class Foo { const PRINT = 7; public $and = 8; function clone() { return 9; } }\n\
            $o = new Foo; $d = [1, [2, [3]]];\nSTATEMENTS",
        statement: "echo json_encode([EXPRESSION, $a ?? 0, $b ?? 0, $c ?? 0]), \"\\n\";",
    };
    program.assert_survives(&[
        "list($a, list($b, $c)) = $d",
        "LIST($b, list($a, list($c))) = $d",
        "[$c, [$b]] = $d",
        "$o->clone() + 1",
        "Foo::PRINT . 1 + 2",
        "$o->and and $o->and",
        "-(Foo::PRINT + 1)",
    ]);
}
