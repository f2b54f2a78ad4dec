// Writes the tree that go/parser gives each line, without positions and parentheses.
package main

import (
	"bufio"
	"fmt"
	"go/ast"
	"go/parser"
	"os"
	"strings"
)

// detail is what a node has besides its type and its children.
func detail(node ast.Node) any {
	switch node := node.(type) {
	case *ast.Ident:
		return node.Name
	case *ast.BasicLit:
		return node.Value
	case *ast.UnaryExpr:
		return node.Op
	case *ast.BinaryExpr:
		return node.Op
	case *ast.CallExpr:
		return node.Ellipsis.IsValid()
	case *ast.SliceExpr:
		return []bool{node.Low != nil, node.High != nil, node.Max != nil}
	}
	return ""
}

type writer struct{ *strings.Builder }

func (out writer) Visit(node ast.Node) ast.Visitor {
	switch node := node.(type) {
	case nil:
		out.WriteString(")")
	case *ast.ParenExpr:
		ast.Walk(out, node.X)
		return nil
	default:
		fmt.Fprintf(out, "(%T %q", node, fmt.Sprint(detail(node)))
	}
	return out
}

func answer(line string) string {
	tree, err := parser.ParseExpr(line)
	if err != nil {
		return "error: " + err.Error()
	}
	out := writer{new(strings.Builder)}
	ast.Walk(out, tree)
	return out.String()
}

func main() {
	lines := bufio.NewScanner(os.Stdin)
	lines.Buffer(nil, 1<<30)
	for lines.Scan() {
		fmt.Println(answer(lines.Text()))
	}
}
