package toolchain

import (
	"context"
	"slices"

	"lfplc/internal/target"
)

const (
	assemblyFile = "program.s"
	remarksFile  = "frames.yaml"
	framesPass   = "prolog.?epilog"
)

// Library compiles the IR of a library to an object, and measures its frames.
// The optimiser runs once. From its result the code generator writes the object,
// and again the same code as text, in which the calls that are left can be read.
func (t Tools) Library(ctx context.Context, job Job) (object []byte, frames Frames, err error) {
	s, err := newScratch()
	if err != nil {
		return nil, nil, err
	}
	defer s.remove()
	if err := s.write(irFile, []byte(job.IR)); err != nil {
		return nil, nil, err
	}
	job.Kind = Object
	for _, command := range append(t.libraryCommands(job), t.measuringCommand(job)) {
		if err := s.run(ctx, command[0], command[1:]...); err != nil {
			return nil, nil, err
		}
	}
	var outputs [3][]byte
	for i, name := range []string{outputFile, assemblyFile, remarksFile} {
		if outputs[i], err = s.read(name); err != nil {
			return nil, nil, err
		}
	}
	return outputs[0], readFrames(job.Target, string(outputs[1]), string(outputs[2])), nil
}

// libraryCommands returns the command lines that make outputFile from irFile.
func (t Tools) libraryCommands(job Job) (commands [][]string) {
	switch {
	case !job.Optimize:
	case t.Clang != "":
		commands = append(commands, append(t.libraryClang(job), "-emit-llvm", "-c", irFile, "-o", bitcodeFile))
	default:
		commands = append(commands, slices.Concat([]string{t.Opt, job.level(), irFile, "-o", bitcodeFile}, llcMachine(job.Target)))
	}
	output := "-filetype=obj"
	switch {
	case t.Clang != "" && job.Kind == Assembly:
		output = "-S"
	case t.Clang != "":
		output = "-c"
	case job.Kind == Assembly:
		output = "-filetype=asm"
	}
	return append(commands, append(t.generator(job), output, "-o", outputFile))
}

func (t Tools) measuringCommand(job Job) []string {
	if t.Clang != "" {
		return append(t.generator(job), "-S", "-fno-verbose-asm", "-o", assemblyFile,
			"-foptimization-record-file="+remarksFile, "-foptimization-record-passes="+framesPass)
	}
	return append(t.generator(job), "-asm-verbose=false", "-o", assemblyFile,
		"-pass-remarks-output="+remarksFile, "-pass-remarks-filter="+framesPass)
}

// generator returns the command that only generates code. Each function has a
// section of its own, so that a linker can leave out those that nobody calls.
func (t Tools) generator(job Job) []string {
	const noPushes = "-no-x86-call-frame-opt" // arguments that are pushed would not count towards the frame
	input := irFile
	if job.Optimize {
		input = bitcodeFile
	}
	if t.Clang != "" {
		command := append(t.libraryClang(job), "-Xclang", "-disable-llvm-passes", "-ffunction-sections", "-fdata-sections", "-fno-addrsig", input)
		if job.Target.Arch == target.X86 {
			command = append(command, "-mllvm", noPushes)
		}
		return command
	}
	command := append([]string{t.LLC, job.level(), "-function-sections", "-data-sections", input}, llcMachine(job.Target)...)
	if job.Target.Arch == target.X86 {
		command = append(command, noPushes)
	}
	return command
}

func (t Tools) libraryClang(job Job) []string {
	pic := "-fno-pic"
	if relative(job.Target) {
		pic = "-fPIC"
	}
	return append([]string{t.Clang, "--target=" + job.Target.Name, job.level(), pic, "-w", "-Qunused-arguments"}, job.Target.Clang...)
}

// relative reports whether code is to be position-independent. Otherwise RISC-V
// would have tables of addresses among its constants.
func relative(machine target.Target) bool { return machine.Hosted || machine.Arch == target.RISCV }

func llcMachine(machine target.Target) []string {
	if relative(machine) {
		return append([]string{"-relocation-model=pic"}, machine.LLC...)
	}
	return append([]string{"-relocation-model=static"}, machine.LLC...)
}
