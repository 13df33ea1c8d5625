package main

import (
	"encoding/json"
	"fmt"
	"strings"

	"lfplc/infer"
	"lfplc/internal/core"
)

type inferCommand struct {
	File    string `arg:"" help:"The source file."`
	Unicode bool   `help:"Write the paper's symbols in place of ASCII."`
	JSON    bool   `help:"Print each function, or each error, as one line of JSON."`
	Explain bool   `help:"Add, for each parameter below aspect 3, the chain of uses that lowered it."`
}

// A finding is all that infer has to say of one function.
type finding struct {
	infer.Description
	Explain []string `json:"explain,omitzero"`
}

func (c *inferCommand) Run() error {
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
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	for _, f := range p.core.Main.Funcs {
		if found := c.find(p, f); !c.JSON {
			found.write(&text)
		} else if err := encoder.Encode(found); err != nil {
			return "", bug{err}
		}
	}
	return text.String(), nil
}

func (c *inferCommand) find(p *program, f *core.Func) finding {
	var found finding
	if c.JSON {
		found.Description = p.aspects.Describe(f)
	}
	found.Signature = p.aspects.Signature(f, c.Unicode)
	if c.Explain {
		found.Explain = strings.FieldsFunc(p.aspects.Explain(f), func(r rune) bool { return r == '\n' })
	}
	return found
}

func (f finding) write(text *strings.Builder) {
	text.WriteString(f.Signature)
	text.WriteByte('\n')
	for _, line := range f.Explain {
		fmt.Fprintln(text, line)
	}
}
