package stdlib_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/sebdah/goldie/v2"

	"lfplc/infer"
	"lfplc/internal/core"
	"lfplc/stdlib"
)

// wholeLibrary loads a program that imports every module.
func wholeLibrary(t *testing.T) (*core.Program, []*core.Module) {
	p := load(t, "import "+strings.Join(stdlib.Modules(), "\nimport "))
	var modules []*core.Module
	for _, name := range stdlib.Modules() {
		for _, m := range p.Modules {
			if m.Name == name {
				modules = append(modules, m)
			}
		}
	}
	return p, modules
}

func inferAspects(t *testing.T, p *core.Program) *infer.Result {
	t.Helper()
	result, diagnostics := infer.Program(p)
	accept(t, diagnostics)
	return result
}

// signature leaves out the aspect of a number, which is always 3.
func signature(result *infer.Result, f *core.Func) string {
	return strings.ReplaceAll(result.Signature(f, false), "N^3", "N")
}

func public(m *core.Module) (funcs []*core.Func) {
	for _, f := range m.Funcs {
		if !strings.HasPrefix(f.Name, "_") {
			funcs = append(funcs, f)
		}
	}
	return funcs
}

// The golden file has what inference finds when the stated aspects are taken away. They must be
// no lower than that, or callers would be refused for nothing.
func TestInferredSignatures(t *testing.T) {
	p, modules := wholeLibrary(t)
	stated := map[string]string{}
	result := inferAspects(t, p)
	for _, m := range modules {
		for _, f := range public(m) {
			stated[m.Name+"."+f.Name] = result.Signature(f, false)
		}
	}
	p, modules = wholeLibrary(t)
	for _, m := range modules {
		for _, f := range public(m) {
			if f.Signature == nil {
				t.Fatalf("%s.%s has no signature", m.Name, f.Name)
			}
			clear(f.Signature.Aspects)
		}
	}
	var golden strings.Builder
	result = inferAspects(t, p)
	for _, m := range modules {
		for _, f := range m.Funcs {
			inferred := result.Signature(f, false)
			fmt.Fprintf(&golden, "%s.%s\n", m.Name, inferred)
			if s, ok := stated[m.Name+"."+f.Name]; ok && s != inferred {
				t.Errorf("%s states\n%s\nand could state\n%s", m.Name, s, inferred)
			}
		}
	}
	goldie.New(t).Assert(t, "signatures", []byte(golden.String()))
}

func TestPromises(t *testing.T) {
	promises := map[string]string{}
	for line := range strings.Lines(testdata(t, "promises.txt")) {
		if !strings.HasPrefix(line, "#") {
			name, _, _ := strings.Cut(line, " ")
			promises[name] = strings.TrimSpace(line)
		}
	}
	p, modules := wholeLibrary(t)
	result := inferAspects(t, p)
	for _, m := range modules {
		for _, f := range public(m) {
			name := m.Name + "." + f.Name
			promise, mayAllocate := strings.CutSuffix(promises[name], " # allocates")
			delete(promises, name)
			atLeast := strings.NewReplacer(`\^1`, `\^[123]`, `\^2`, `\^[23]`).Replace(regexp.QuoteMeta(promise))
			if got := m.Name + "." + signature(result, f); !regexp.MustCompile("^" + atLeast + "$").MatchString(got) {
				t.Errorf("%s breaks the promise %q", got, promise)
			}
			does := allocates(f, map[*core.Func]bool{})
			if does && !mayAllocate {
				t.Errorf("%s allocates", name)
			}
			if does != strings.Contains(f.Doc, "Allocates") {
				t.Errorf("the comment of %s must say `Allocates` if and only if it does", name)
			}
		}
	}
	for name := range promises {
		t.Errorf("%s is gone", name)
	}
}

func allocates(f *core.Func, visited map[*core.Func]bool) (found bool) {
	if visited[f] {
		return false
	}
	visited[f] = true
	core.Walk(f.Body, func(e core.Expr) {
		switch e := e.(type) {
		case *core.Prim:
			found = found || e.Op == core.New || e.Op == core.Copy
		case *core.List:
			found = found || len(e.Elems) > 0
		case *core.Call:
			found = found || allocates(e.Func, visited)
		}
	})
	return found
}

// `go test ./stdlib -run Reference -update` writes the page.
func TestReferenceIsCurrent(t *testing.T) {
	p, modules := wholeLibrary(t)
	result := inferAspects(t, p)
	var page strings.Builder
	page.WriteString(testdata(t, "introduction.md"))
	for _, m := range modules {
		source, _ := stdlib.Source(m.Name)
		header, _, _ := strings.Cut(source, "\n\n")
		fmt.Fprintf(&page, "\n## %s\n\n%s\n\n| function | |\n|---|---|\n", m.Name, regexp.MustCompile(`(?m)^# `).ReplaceAllString(header, ""))
		for _, f := range public(m) {
			if f.Doc == "" {
				t.Errorf("%s.%s has no comment", m.Name, f.Name)
			}
			var params []string
			for _, param := range f.Params {
				params = append(params, param.Name)
			}
			_, types, _ := strings.Cut(signature(result, f), " : ")
			fmt.Fprintf(&page, "| `%s(%s)`<br>`%s` | %s |\n", f.Name, strings.Join(params, ", "), types, strings.Join(strings.Fields(f.Doc), " "))
		}
	}
	goldie.New(t, goldie.WithFixtureDir("../docs"), goldie.WithNameSuffix(".md")).Assert(t, "stdlib", []byte(page.String()))
}
