package ir

import (
	"fmt"
	"strings"
)

// Metadata names a node of metadata. The empty name is none.
type Metadata string

func (m *Module) node(format string, args ...any) Metadata {
	m.metadata = append(m.metadata, fmt.Sprintf(format, args...))
	return Metadata(fmt.Sprintf("!%d", len(m.metadata)-1))
}

// File describes a source file. The first one names the compilation unit.
func (m *Module) File(name, directory string) Metadata {
	file := m.node("!DIFile(filename: %s, directory: %s)", quote(name), quote(directory))
	if m.unit == "" {
		m.unit = m.node(`distinct !DICompileUnit(language: DW_LANG_C99, file: %s, producer: "lfplc", emissionKind: FullDebug)`, file)
	}
	return file
}

// Describe says where f is defined, and returns the scope of its instructions.
func (f *Func) Describe(name string, file Metadata, line int) Metadata {
	f.debug = f.module.node("distinct !DISubprogram(name: %s, scope: %s, file: %[2]s, line: %d, scopeLine: %[3]d, "+
		"type: !DISubroutineType(types: !{}), spFlags: DISPFlagDefinition | DISPFlagLocalToUnit, unit: %s)", quote(name), file, line, f.module.unit)
	return f.debug
}

// InFile returns the part of a scope that comes from another file.
func (m *Module) InFile(scope, file Metadata) Metadata {
	return m.node("!DILexicalBlockFile(scope: %s, file: %s, discriminator: 0)", scope, file)
}

// Location describes a line.
func (m *Module) Location(scope Metadata, line int) Metadata {
	return m.node("!DILocation(line: %d, scope: %s)", line, scope)
}

func (m *Module) writeMetadata(out *strings.Builder) {
	for i, node := range m.metadata {
		fmt.Fprintf(out, "!%d = %s\n", i, node)
	}
	if n := len(m.metadata); m.unit != "" {
		fmt.Fprintf(out, "!%d = !{i32 2, !\"Debug Info Version\", i32 3}\n!%d = !{i32 7, !\"Dwarf Version\", i32 4}\n", n, n+1)
		fmt.Fprintf(out, "!llvm.module.flags = !{!%d, !%d}\n!llvm.dbg.cu = !{%s}\n", n, n+1, m.unit)
	}
}
