# Everyday tasks. `just` lists them; arguments after a recipe's name go to its command.

set positional-arguments

_list:
    @just --list --unsorted

# Build the compiler as ./lfplc
build:
    go build -o lfplc ./cmd/lfplc

# Install the compiler in Go's bin folder
install:
    go install ./cmd/lfplc

# Run the tests, as in `just test -run Conformance`
test *flags:
    go test ./... "$@"

# Run the conformance cases with both LLVMs at both levels, and the big shapes at full size
test-thorough:
    go test ./cmd/lfplc -run 'Conformance|BigShapes' -thorough -timeout 30m

# Rewrite the golden files; read the diff before you commit it
golden:
    go test $(git grep -l sebdah/goldie -- '*_test.go' | xargs dirname | sort -u | sed 's|^|./|') -update

# Format the Go code
format:
    gofmt -w .

# Check the Go, C, JavaScript and shell code
lint:
    bash .ci/lint

# Compare time and memory with C, Rust, OCaml and GHC, as in `just bench msort -l lfpl`
bench *flags:
    go run ./bench/compare "$@"

# Measure the compiler itself on big programs
bench-scale *flags:
    go run ./bench/scale "$@"

# Check the Rust, OCaml and Haskell benchmarks with their linters
bench-lint:
    bash bench/lint

# Compare the example filters with `sort` and its pipelines, as in `just bench-filters -runs 9`
bench-filters *flags: build
    go run ./bench/filters -lfplc ./lfplc "$@"

# Hold a long round of random programs; flags replace these, as in `just random -seed 7 -clang clang-14,clang-22`
random *flags:
    go test ./internal/randprog/round -v -count 1 -timeout 0 -args -seed "$(date +%s)" -machines 100000 -tangles 100000 -lowered 10000 -native 5000 -findings 10 "$@"

# Run each fuzzer in turn, as in `just fuzz 30s`
fuzz time="10m":
    git grep '^func Fuzz' -- '*_test.go' | sed -E 's|/[^/]*:func ([A-Za-z]*).*| \1|' | while read -r folder name; do \
        go test "./$folder" -run '^$' -fuzz "^$name\$" -fuzztime "$1" -fuzzminimizetime 0 </dev/null || exit; done

# Check that the random programs notice each loosened rule and broken pass, as in `just mutate 'let table'`
mutate *flags:
    go run ./internal/mutate "$@"

# Call an LFPL library from C, as in `just embed-c -fsanitize=thread`
embed-c *flags: build
    LFPLC="$PWD/lfplc" examples/embed/c/run "$@"

# Call an LFPL library from Go, through cgo
embed-go: build
    LFPLC="$PWD/lfplc" examples/embed/go/run

# Run LFPL in firmware, on an emulated Cortex-M4
embed-cortex-m: build
    LFPLC="$PWD/lfplc" examples/embed/cortex-m/run

# Run LFPL as WebAssembly, under node
embed-wasm: build
    LFPLC="$PWD/lfplc" examples/embed/wasm/run

# Compare a sort that C calls in a library with the same sort as an executable
bench-library *flags:
    go run ./bench/library "$@"

# Hold a long round of mutants of store code, and read random programs back, as in `just store-mutants -seed 7`
store-mutants *flags:
    go test ./internal/storefile -v -count 1 -timeout 0 -run 'Mutants|RandomPrograms' -args -seed "$(date +%s)" -mutants 100000 -programs 2000 "$@"
