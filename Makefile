PREFIX ?= /usr/local
ADDR ?= 127.0.0.1:8080
LINT = github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

export CGO_ENABLED ?= 0

# Vector code for wasm and arm64 needs this Go, which go fetches by itself. Its vectors are an
# experiment, so the release is pinned; nojsonv2 keeps the JSON reader that other builds have.
# Without it, or with VECTORS=, everything still builds.
export VECTORS ?= GOTOOLCHAIN=go1.27.3 GOEXPERIMENT=simd,nojsonv2
HOST_VECTORS = $(shell test "$$(go env GOARCH)" = arm64 && $(VECTORS) go version >/dev/null 2>&1 && echo $(VECTORS))

# WITHOUT="NAME ..." or WITHOUT=all turns off what docs/maintainers/reaches.md lists.
export WITHOUT
TAGS = site $(addprefix without_,$(WITHOUT:all=keyorder xkeys))

# --version names the commit wherever git can tell it, whatever Go's settings say.
STAMP = GOFLAGS='$(shell go env GOFLAGS) $(shell git rev-parse HEAD >/dev/null 2>&1 && echo -buildvcs=auto)'

# Go's own cache knows what is up to date, so every target is phony.
.PHONY: all site serve run test race lint record-release install dist clean

all: site
	$(STAMP) $(HOST_VECTORS) go build -tags='$(TAGS)' -ldflags='-s -w' -o bin/ .

site:
	go run ./web/internal/pack site dist/web

serve: all
	bin/ghostdrop serve --addr $(ADDR)

run: all
	bin/ghostdrop

# The end-to-end tests get the processor to themselves, and say why when they skip. Vetting is left to lint.
test:
	go test -vet=off $$(go list ./... | grep -v /e2e)
	go test -vet=off -tags purego $(ASSEMBLY_PACKAGES)
	go test -vet=off -tags purego -run Signature ./ai
	go test -vet=off -count=1 -timeout 20m -v ./web/internal/e2e
# The tag purego swaps their assembly for the Go that other processors run.
ASSEMBLY_PACKAGES = $(sort $(shell go list -f '{{if .SFiles}}{{.ImportPath}}{{end}}' ./...))

race:
	CGO_ENABLED=1 go test -race -timeout 30m $$(go list ./... | grep -v /e2e)

lint:
	go vet ./...
	go vet -tags purego ./game/rules ./ai/...
	GOOS=js GOARCH=wasm go vet $(WASM_PACKAGES)
	$(VECTORS) GOOS=js GOARCH=wasm go vet -trimpath ./ai/internal/network
	$(VECTORS) GOARCH=arm64 go vet -trimpath ./ai/internal/network
	go run $(LINT) run
	go run -exec 'env GOOS=js GOARCH=wasm' $(LINT) run $(WASM_PACKAGES)
	cd web && npm install --no-audit --no-fund --no-package-lock && npm run lint
WASM_PACKAGES = . ./ai ./game/... ./web/worker

# Later changes are then held to what this checkout offers. See docs/maintainers/testing.md.
record-release:
	go test -count=1 ./web/internal/release -record

# The shell leaves the ~ of PREFIX=~/.local to us.
install: DESTINATION = $(DESTDIR)$(subst ~/,$(HOME)/,$(PREFIX))/bin
install: all
	install -d '$(DESTINATION)'
	install -m 755 bin/ghostdrop '$(DESTINATION)/ghostdrop'

dist: site
	$(STAMP) go run ./web/internal/pack archives dist

clean:
	rm -rf bin dist web/node_modules
