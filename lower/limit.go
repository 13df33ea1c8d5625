package lower

import (
	"fmt"

	"lfplc/internal/diag"
	"lfplc/internal/source"
)

// A small program can ask for exponentially many specialisations, or for
// exponentially wide values. These limits stop it early.
const (
	maxSpecialisations = 100_000   // beyond one for each function
	maxRepeatedSize    = 2_000_000 // variables in those further specialisations
	maxShapes          = 200_000
	maxWords           = 10_000    // in one value or cell
	maxCode            = 8_000_000 // words that instructions take and give
)

// pastLimit unwinds from where a limit is met to withinLimits.
type pastLimit diag.Diagnostic

func exceed(at source.Span, hint, format string, args ...any) {
	panic(pastLimit{Code: diag.Limit, Span: at, Message: fmt.Sprintf(format, args...), Hint: hint})
}

func withinLimits(work func()) (errors []diag.Diagnostic) {
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case pastLimit:
			errors = []diag.Diagnostic{diag.Diagnostic(problem)}
		default:
			panic(problem)
		}
	}()
	work()
	return nil
}
