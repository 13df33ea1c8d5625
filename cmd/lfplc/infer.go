package main

import (
	"encoding/json"
	"fmt"
	"strings"

	"lfplc/infer"
	"lfplc/internal/core"
	"lfplc/lower"
)

type inferCommand struct {
	File    string `arg:"" help:"The source file."`
	Unicode bool   `help:"Write the paper's symbols in place of ASCII."`
	JSON    bool   `help:"Print each function, or each error, as one line of JSON."`
	Space   bool   `help:"Add whether each function allocates, and whether its stack grows."`
	Explain bool   `help:"Add, for each parameter below aspect 3, the chain of uses that lowered it."`
}

// A finding is all that infer has to say of one function.
type finding struct {
	infer.Description
	Space   *space   `json:"space,omitzero"`
	Explain []string `json:"explain,omitzero"`
}

type space struct {
	Heap  string `json:"heap"`
	Stack string `json:"stack"`
}

func (c *inferCommand) Run() error {
	if isStoreFile(c.File) {
		return fmt.Errorf("%s is store code, whose signatures are written in it; `infer` is for source", c.File)
	}
	text, err := c.text()
	switch {
	case err == nil:
		return printText(text)
	case c.JSON:
		return asJSON(err)
	}
	return err
}

func (c *inferCommand) text() (string, error) {
	p, err := accept(c.File)
	if err != nil {
		return "", err
	}
	var needs map[*core.Func]lower.Needs
	if c.Space {
		if needs, err = p.needs(); err != nil {
			return "", err
		}
	}
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	for _, f := range p.core.Main.Funcs {
		if found := c.find(p, f, needs[f]); !c.JSON {
			found.write(&text)
		} else if err := encoder.Encode(found); err != nil {
			return "", bug{err}
		}
	}
	return text.String(), nil
}

func (p *program) needs() (map[*core.Func]lower.Needs, error) {
	needs, errs := lower.Space(p.core, p.aspects, true)
	return needs, reject(errs)
}

func (c *inferCommand) find(p *program, f *core.Func, needs lower.Needs) finding {
	var found finding
	if c.JSON {
		found.Description = p.aspects.Describe(f)
	}
	found.Signature = p.aspects.Signature(f, c.Unicode)
	if c.Space {
		found.Space = &space{"none", "constant"}
		if needs.Allocates {
			found.Space.Heap = "allocates"
		}
		if needs.StackGrows {
			found.Space.Stack = "grows"
		}
	}
	if c.Explain {
		found.Explain = strings.FieldsFunc(p.aspects.Explain(f), func(r rune) bool { return r == '\n' })
	}
	return found
}

func (f finding) write(text *strings.Builder) {
	text.WriteString(f.Signature)
	if f.Space != nil {
		fmt.Fprintf(text, "  # heap %s, stack %s", f.Space.Heap, f.Space.Stack)
	}
	text.WriteByte('\n')
	for _, line := range f.Explain {
		fmt.Fprintln(text, line)
	}
}
