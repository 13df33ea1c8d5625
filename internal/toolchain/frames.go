package toolchain

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"lfplc/internal/cabi"
	"lfplc/internal/graph"
	"lfplc/internal/target"
)

// Frames describes the functions that are left after LLVM's inlining, by name.
type Frames map[string]*frame

type frame struct {
	bytes   int // with the return address
	callees []string
	helpers []string
}

var (
	frameRemark = regexp.MustCompile(`(?m)^Function: +'?([^'\n]+)'?\n(?:.+\n)*? +- NumStackBytes: +'(\d+)'`)
	symbol      = regexp.MustCompile(`[\w.$]+`)
	helper      = regexp.MustCompile(`^(__\w+|mem(cpy|move|set))$`)
	thumbGrowth = regexp.MustCompile(`^\tsub[.w]*\tsp, (?:sp, )?#(\d+)`)
)

// A Thumb function whose calls pass this many bytes on the stack makes room for
// them at each call, and not in its frame.
const thumbLargeCall = 2047

// readFrames takes the sizes from LLVM's remarks, and the calls from the assembly.
// There are no calls through pointers, so an operand that names a function is a call of it.
func readFrames(machine target.Target, assembly, remarks string) Frames {
	frames := Frames{}
	for _, found := range frameRemark.FindAllStringSubmatch(remarks, -1) {
		bytes, _ := strconv.Atoi(found[2]) // they are digits
		if machine.Arch == target.X86 {    // the others keep it in a register, or in the frame
			bytes += machine.PointerSize()
		}
		frames[found[1]] = &frame{bytes: bytes}
	}
	mark := ""
	if strings.Contains(machine.Triple, "apple") {
		mark = "_"
	}
	current, grown := &frame{}, map[*frame]int{}
	for line := range strings.Lines(assembly) {
		if label, _, ok := strings.Cut(strings.TrimPrefix(line, mark), ":"); ok && frames[label] != nil {
			current = frames[label]
		}
		words := strings.Fields(line)
		if len(words) < 2 || line[0] != '\t' || words[0][0] == '.' {
			continue
		}
		if found := thumbGrowth.FindStringSubmatch(line); found != nil && machine.Arch == target.Thumb {
			bytes, _ := strconv.Atoi(found[1])
			grown[current] += bytes
		}
		for _, name := range symbol.FindAllString(strings.Join(words[1:], " "), -1) {
			if name = strings.TrimPrefix(name, mark); frames[name] != nil {
				current.callees = append(current.callees, name)
			} else if helper.MatchString(name) && name != "__stack_pointer" {
				current.helpers = append(current.helpers, name)
			}
		}
	}
	for f, bytes := range grown {
		if bytes >= thumbLargeCall {
			f.bytes += bytes
		}
	}
	return frames
}

// Stacks returns the most stack that a call of each function takes.
func (frames Frames) Stacks() map[string]cabi.Stack {
	stacks := map[string]cabi.Stack{}
	callees := func(name string) []string { return frames[name].callees }
	for _, group := range graph.Components(slices.Sorted(maps.Keys(frames)), callees) {
		for _, name := range group {
			s := cabi.Stack{Grows: len(group) > 1 || slices.Contains(callees(name), name), Helpers: slices.Clone(frames[name].helpers)}
			for _, callee := range callees(name) {
				below := stacks[callee]
				s.Grows, s.Bytes, s.Helpers = s.Grows || below.Grows, max(s.Bytes, below.Bytes), append(s.Helpers, below.Helpers...)
			}
			slices.Sort(s.Helpers)
			s.Bytes, s.Helpers = s.Bytes+frames[name].bytes, slices.Compact(s.Helpers)
			stacks[name] = s
		}
	}
	return stacks
}
