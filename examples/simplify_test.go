package examples

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strconv"
	"strings"
	"testing"
)

// The example's expressions are Go's too, so Go's parser reads both the input and the output.
func TestSimplify(t *testing.T) {
	onEachEngine(t, "simplify.lfpl", func(x example) {
		p := x.entry("main")
		input := make([]string, x.scale/10)
		for i := range input {
			input[i] = x.expression(x.IntN(6))
		}
		output := strings.Split(x.filter(p, "text", lines(input)), "\n")
		if len(output) != len(input)+1 {
			x.Fatalf("%d lines became %d", len(input), len(output)-1)
		}
		for i := range input {
			before, after := x.parse(input[i]), x.parse(output[i])
			variables := map[string]uint64{"x": x.Uint64(), "y": x.Uint64()}
			if evaluate(before, variables) != evaluate(after, variables) {
				x.Errorf("%s became %s, which has another value", input[i], output[i])
			}
			for node := range ast.Preorder(after) {
				if e, ok := node.(*ast.BinaryExpr); ok && reducible(e) {
					x.Errorf("%s became %s, in which %s is not simple", input[i], output[i], types.ExprString(e))
				}
			}
		}
		x.fails(p, "text", "1 +", "the line ends too soon")
		x.fails(p, "text", "(1", "expected `)`")
		x.fails(p, "text", "1 2", "expected an operator")
		x.fails(p, "text", "1 + ?", "expected a number")
	})
}

func (x example) expression(depth int) string {
	if depth == 0 {
		return []string{"0", "1", "2", "37", "-1", "x", "x", "y", "-y"}[x.IntN(9)]
	}
	format := []string{"%s %s %s", "(%s %s %s)"}[x.IntN(2)]
	return fmt.Sprintf(format, x.expression(x.IntN(depth)), x.text(1, "+-*"), x.expression(depth-1))
}

func (x example) parse(text string) ast.Expr {
	e, err := parser.ParseExpr(text)
	if err != nil {
		x.Fatalf("%s: %v", text, err)
	}
	return e
}

func evaluate(e ast.Expr, variables map[string]uint64) uint64 {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return variables[e.Name]
	case *ast.UnaryExpr:
		return -evaluate(e.X, variables)
	case *ast.BinaryExpr:
		a, b := evaluate(e.X, variables), evaluate(e.Y, variables)
		return map[token.Token]uint64{token.ADD: a + b, token.SUB: a - b, token.MUL: a * b}[e.Op]
	default:
		n, err := strconv.ParseUint(types.ExprString(e), 10, 64)
		if err != nil {
			panic(err)
		}
		return n
	}
}

// reducible reports whether a law that the example knows still applies at the top of e.
func reducible(e *ast.BinaryExpr) bool {
	left, right := types.ExprString(ast.Unparen(e.X)), types.ExprString(ast.Unparen(e.Y))
	inner, nested := ast.Unparen(e.X).(*ast.BinaryExpr)
	return isConstant(e.X) && isConstant(e.Y) ||
		right == "0" ||
		e.Op != token.SUB && isConstant(e.X) ||
		e.Op == token.MUL && right == "1" ||
		e.Op == token.SUB && left == right ||
		nested && inner.Op == e.Op && isConstant(inner.Y) && isConstant(e.Y)
}

func isConstant(e ast.Expr) bool {
	_, err := strconv.ParseInt(types.ExprString(e), 10, 64)
	return err == nil
}
