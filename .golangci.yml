version: "2"

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - intrange
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - usestdlibvars
  exclusions:
    presets: [std-error-handling]
  settings:
    # The layers of docs/architecture.md.
    depguard:
      rules:
        functions:
          files: ["**/functions/**", "!$test", "!**/gen/**"]
          list-mode: strict
          allow: [$gostd, gonum.org/v1/gonum, golang.org/x/sys/cpu, github.com/rickar/cal/v2, example.com/abaco/functions]
          deny:
            - {pkg: net, desc: the maths does no I/O}
        protocol:
          files: ["**/plugins/value/**", "**/plugins/wire/**", "**/plugins/sdk/**"]
          deny:
            - {pkg: example.com/abaco/functions, desc: the SDK holds no finance}
            - {pkg: example.com/abaco/plugins/params, desc: the SDK holds no finance}
        plugins:
          files: ["**/plugins/**"]
          deny:
            - {pkg: example.com/abaco/host, desc: a pack knows nothing of the host}
            - {pkg: example.com/abaco/kernel, desc: a pack knows nothing of the kernels}
        host:
          files: ["**/host/**", "!**/host/cmd/abaco/**"]
          list-mode: lax
          allow:
            - example.com/abaco/plugins/value
            - example.com/abaco/plugins/wire
            - example.com/abaco/plugins/sdk
          deny:
            - {pkg: example.com/abaco/functions, desc: the host holds no finance}
            - {pkg: example.com/abaco/plugins, desc: the host reaches packs only through the protocol}
            - {pkg: example.com/abaco/kernel, desc: the kernels stand on the host}
        kernel:
          files: ["**/kernel/**"]
          list-mode: lax
          allow:
            - example.com/abaco/plugins/value
            - example.com/abaco/plugins/sdk
          deny:
            - {pkg: example.com/abaco/functions, desc: the kernels hold no finance}
            - {pkg: example.com/abaco/plugins, desc: the kernels reach packs only through the host}

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [example.com/abaco]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
