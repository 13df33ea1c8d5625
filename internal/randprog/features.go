package randprog

type feature string

const (
	alias             feature = "sharing: a let variable shares a place"
	sharedOperands    feature = "sharing: two operands overlap"
	sharedSides       feature = "sharing: the sides of a & pair overlap"
	sharingTensor     feature = "sharing: the sides of a tensor that is only read"
	matchedAgain      feature = "sharing: the matched variable is used again"
	tensor            feature = "pairs: **"
	cartesian         feature = "pairs: &"
	cartesianField    feature = "types: a & field"
	diamondField      feature = "types: a diamond as a field"
	mixedCtors        feature = "types: unboxed and cell constructors mixed"
	manyNullary       feature = "types: several constructors without fields"
	manyCells         feature = "types: more than eight cell constructors"
	mutualTypes       feature = "types: mutual"
	nestedPattern     feature = "patterns: nested"
	numberPattern     feature = "patterns: a number"
	sideBySide        feature = "patterns: side by side"
	heapFreeInstance  feature = "polymorphism: a call at a heap-free type"
	heapInstance      feature = "polymorphism: a call at a heap type"
	signature         feature = "functions: a signature"
	inplace           feature = "functions: inplace"
	dropping          feature = "built-ins: drop"
	copying           feature = "built-ins: copy"
	comparing         feature = "built-ins: comparison of cells"
	disposing         feature = "built-ins: dispose"
	allocating        feature = "built-ins: new"
	queues            feature = "built-ins: the queue module"
	failure           feature = "built-ins: fail, or a divisor that may be zero"
	cellChangesType   feature = "cells: a diamond changes type"
	fieldKept         feature = "cells: a field is put back in its place"
	fieldMoved        feature = "cells: a field is put in another cell or position"
	tailCall          feature = "recursion: in tail position"
	underCtor         feature = "recursion: under a constructor"
	underNested       feature = "recursion: under nested constructors"
	underUnboxed      feature = "recursion: under a tensor or an unboxed constructor"
	accumulating      feature = "recursion: in a sum, product, && or ||"
	holdingDiamond    feature = "recursion: while a diamond is held"
	readingHeldCell   feature = "recursion: the call reads the cell that is held"
	readAfterCall     feature = "recursion: the held cell is read after the call"
	severalCalls      feature = "recursion: several calls on one path"
	mutualRecursion   feature = "recursion: mutual"
	wideResult        feature = "recursion: a result of several words"
	insideFurtherForm feature = "recursion: in an if, match or let under a constructor or sum"
)

// Features lists all that a Program's Features can be.
func Features() []string {
	var names []string
	for _, f := range []feature{
		alias, sharedOperands, sharedSides, sharingTensor, matchedAgain, tensor, cartesian, cartesianField, diamondField,
		mixedCtors, manyNullary, manyCells, mutualTypes, nestedPattern, numberPattern, sideBySide,
		heapFreeInstance, heapInstance, signature, inplace, dropping, copying, comparing, disposing, allocating,
		queues, failure, cellChangesType, fieldKept, fieldMoved, tailCall, underCtor, underNested, underUnboxed,
		accumulating, holdingDiamond, readingHeldCell, readAfterCall, severalCalls, mutualRecursion, wideResult,
		insideFurtherForm,
	} {
		names = append(names, string(f))
	}
	return names
}

func (g *generator) note(f feature, present bool) {
	if present {
		g.features[f] = true
	}
}
