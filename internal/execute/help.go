package execute

import (
	"fmt"

	"lfplc/internal/value"
)

const help = `Usage: %s [FLAG...] [VALUE...]

  %s

Give a value for each parameter but those of type <>, as words or on standard input:

  %s

Flags:
  --in FORMAT    how standard input gives the last value (now: %s)
  --out FORMAT   how the result is printed (now: %s)
  --stack SIZE   limit the stack, to a size such as 64k, 16m or 2g
  --heap SIZE    limit the cells, those of the input included
  --stats        print the bytes of cells and the seconds as JSON on standard error
  -h, --help     print this text

Formats:
  value   any type   as in source: -7, [1, 2], (1, "text"), some(4)
  lines   L(A)       one value a line
  bytes   L(N)       the bytes themselves
  text    L(L(N))    one list of bytes a line
`

func (r *run) helpText() string {
	return fmt.Sprintf(help, r.Name, r.Signature, value.ExampleCommand(r.Name, r.params, r.in), r.in, r.out)
}
