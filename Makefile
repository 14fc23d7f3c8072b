# docs/development.md describes the targets and settings.

export GOTOOLCHAIN := go1.27.3
export GOEXPERIMENT := simd
# A static command starts sooner, and runs on any node of a cluster.
export CGO_ENABLED := 0
# One set of flags for builds, tests and linters, so that they share compiled packages.
export GOFLAGS := $(GOFLAGS) -trimpath

PREFIX ?= /usr/local
PORT ?= 8080
SITE ?= dist
SAGE_ENV ?= .tools/sage
# The folder of reference data, which is optional.
LSERIES_REFERENCE ?= ../shared
override LSERIES_REFERENCE := $(abspath $(LSERIES_REFERENCE))
export LSERIES_REFERENCE
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
export LSERIES_SITE := $(abspath $(SITE))

NODE_MODULES := web/node_modules/.package-lock.json
GOLANGCI_VERSION := v2.15.0
GOLANGCI := .tools/$(GOLANGCI_VERSION)/golangci-lint
APIDIFF_VERSION := v0.0.0-20261121134650-e1094eeca1b5
APIDIFF := .tools/$(APIDIFF_VERSION)/apidiff
# The commits whose exported Go names must keep working.
RELEASES := a58549c
WASM := GOOS=js GOARCH=wasm
# Vetting is left to lint: from cold it would cost each kind of build a pass over all dependencies.
TEST := go test -vet=off
# This one also records the tests that were skipped, for the end of make test.
export SKIP_LOG := $(abspath .tools/skipped.txt)
LOGGED_TEST := mkdir -p .tools && .ci/go-test

.PHONY: build command site run install dist clean tools bench
.PHONY: test test-native test-scalar test-wasm test-e2e test-reference test-cluster test-kills test-fuzz
.PHONY: test-race test-browsers test-sage test-arm64 test-windows
.PHONY: lint lint-go lint-js lint-generated lint-api

build: command site

command:
	go build -o bin/lseries ./app/cmd/lseries

site: $(NODE_MODULES)
	go run ./web/cmd/site build -o "$(SITE)"

run: site
	go run ./web/cmd/site serve -o "$(SITE)" -port $(PORT)

install: command
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 bin/lseries "$(DESTDIR)$(PREFIX)/bin/lseries"

dist: $(NODE_MODULES)
	mkdir -p bin
	go run ./web/cmd/site build -o "$(SITE)" -zip bin/lseries-site.zip
	.ci/pack-command bin $(PLATFORMS)

clean:
	rm -rf bin dist .tools web/node_modules

$(NODE_MODULES): web/package.json web/package-lock.json
	cd web && npm ci --no-audit --no-fund

tools:
	@.ci/install-tools

bench: tools build
	go run ./e2e/bench -lpdata "$(LPDATA)" $(if $(PARI),-pari) $(WORKS)

test:
	@rm -f "$$SKIP_LOG"
	@$(MAKE) --no-print-directory test-native test-scalar test-wasm test-e2e test-reference
	@echo; if [ -s "$$SKIP_LOG" ]; then echo "All passed, but these were skipped:"; sort -u "$$SKIP_LOG"; else echo "All passed."; fi

test-native: tools
	$(LOGGED_TEST) ./engine/... ./app/... ./web/...

# The later lines are a vector build on a processor without AVX2, and on one without AVX-512. The test
# cache does not see those settings, hence -count.
test-scalar: tools
	GOEXPERIMENT=nosimd $(TEST) -short ./engine ./engine/internal/...
	[ "$$(go env GOARCH)" != amd64 ] || GODEBUG=cpu.avx2=off $(TEST) -short -count=1 -run 'MethodsAgree$$|Family' ./engine
	[ "$$(go env GOARCH)" != amd64 ] || GODEBUG=cpu.avx512f=off $(TEST) -short -count=1 ./engine/internal/lanes ./engine/internal/ntt

# The kernels are compiled as for the page. The second line is for a browser with a fused multiply-add.
WASM_TEST = $(WASM) $(TEST) -short -ldflags=-s=false
test-wasm:
	go build -o .tools/wasmtest ./web/cmd/wasmtest
	$(WASM_TEST) -exec "'$(abspath .tools/wasmtest)'" ./engine/...
	$(WASM_TEST) -exec "'$(abspath .tools/wasmtest)' -fuse" -skip 'Fields|Genus|Modular|Groups|List|Shared' \
		./engine $(addprefix ./engine/internal/,lanes elliptic ntt hassewitt)

test-e2e: tools build
	$(LOGGED_TEST) -count=1 ./e2e/...

# These packages start goroutines. The race detector needs a C compiler.
test-race:
	CGO_ENABLED=1 $(TEST) -race -short -skip 'PARI|Pari|Genus|Modular|Split|LargePrimes' \
		./engine ./engine/internal/forest ./engine/internal/ntt ./engine/internal/parallel \
		./engine/lfunc ./app/internal/cli/... ./app/internal/batch/outfile

test-browsers: build
	@.ci/install-browsers
	LSERIES_BROWSERS=1 $(TEST) -count=1 ./e2e/browsers

test-cluster: command
	@.ci/install-cluster
	LSERIES_CLUSTER=1 $(TEST) -count=1 -parallel 3 ./e2e/cluster

test-kills: command
	$(TEST) -count=1 -timeout 30m -v -run TestKills ./e2e/command -kills 200

# Each fuzzer runs for FUZZ_TIME. What one finds is saved under testdata, and is a test from then on.
FUZZ_TIME ?= 2m
test-fuzz:
	@grep -rHo --include='*_test.go' '^func Fuzz[A-Za-z]*' app engine | while IFS=': ' read -r file _ name; do \
		echo "$$file $$name"; \
		$(TEST) "./$${file%/*}" -run '^$$' -fuzz "^$$name\$$" -fuzztime $(FUZZ_TIME) -fuzzminimizetime 100x || exit; \
	done

test-sage: export LSERIES_SAGE := $(abspath $(SAGE_ENV))
test-sage: command
	@.ci/install-sage "$$LSERIES_SAGE"
	$(TEST) -count=1 -run Sage ./app/internal/results/format ./app/internal/page/reproduce
	$(TEST) -count=1 ./e2e/sage

test-arm64:
	@.ci/install-emulators arm64
	GOARCH=arm64 $(TEST) -short -timeout 2h -exec qemu-aarch64 ./engine/...

# The tests themselves are built for Windows too. Wine shows the root folder as the drive Z.
test-windows: export WINEPREFIX := $(abspath .tools/wine)
test-windows: export WINEDEBUG := -all
test-windows:
	@.ci/install-emulators windows
	@.ci/prepare-wine
	GOOS=windows go build -o .tools/lseries.exe ./app/cmd/lseries
	GOOS=windows $(TEST) -count=1 -exec wine -run Recognised ./app/internal/batch/outfile
	GOOS=windows LSERIES_BIN="Z:$(abspath .tools/lseries.exe)" $(TEST) -count=1 -exec wine ./e2e/command

test-reference: command
ifeq ($(wildcard $(LSERIES_REFERENCE)/check-values),)
	@mkdir -p .tools && echo "test-reference: no reference data in $$LSERIES_REFERENCE" | tee -a "$$SKIP_LOG"
else
	"$$LSERIES_REFERENCE"/check-values bin/lseries "$$LSERIES_REFERENCE"/reference/lpolys-*.jsonl
endif

lint: lint-js lint-generated lint-api lint-go

# gofmt and go vet are among the checks in .golangci.yml. The later lines see the files that build
# constraints hide from the first.
lint-go: $(GOLANGCI)
	$(GOLANGCI) run ./...
	$(WASM) $(GOLANGCI) run ./engine/... ./app/cmd/page
	GOEXPERIMENT=nosimd $(GOLANGCI) run ./engine/internal/lanes
	GOARCH=arm64 go vet ./engine/internal/lanes
	GOOS=windows go vet ./app/internal/batch/outfile

lint-js: $(NODE_MODULES)
	web/node_modules/.bin/eslint --config web/eslint.config.js --max-warnings 0 .
	web/node_modules/.bin/tsc --project web
	web/node_modules/.bin/tsc --project web/tsconfig.worker.json

CHECKSUMS = find app engine web/cmd e2e -type f -exec cksum {} + | sort

lint-generated:
	@before=$$($(CHECKSUMS)) && go generate ./... && after=$$($(CHECKSUMS)) && [ "$$before" = "$$after" ] || \
		{ echo "go generate ./... failed or changed files: see git status, and commit what it wrote." >&2; exit 1; }

lint-api: $(APIDIFF)
	.ci/check-api "$(abspath $(APIDIFF))" $(RELEASES)

$(APIDIFF):
	GOBIN="$(abspath $(@D))" go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)

$(GOLANGCI):
	GOBIN="$(abspath $(@D))" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)
