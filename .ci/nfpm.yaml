# The .deb. .ci/release sets the variables.
name: abaco
version: ${VERSION}
arch: ${GOARCH}
section: math
maintainer: The abaco project
description: |
  Financial functions for terminals, notebooks and spreadsheets
  Rates, bonds, options, exotics and swaps, with the same answer on the
  command line, over HTTP, in Jupyter and in a spreadsheet.
suggests: [libreoffice-calc, libreoffice-script-provider-python, python3-uno]
contents:
  - {src: "${CONTENTS}/abaco", dst: /usr/bin/abaco, expand: true}
  - {src: "${CONTENTS}/README.md", dst: /usr/share/doc/abaco/README.md, expand: true}
  - {src: "${CONTENTS}/NOTICES.txt", dst: /usr/share/doc/abaco/NOTICES.txt, expand: true}
  - {src: "${CONTENTS}/docs/", dst: /usr/share/doc/abaco/docs, expand: true}
  - {src: "${CONTENTS}/notebooks/", dst: /usr/share/doc/abaco/notebooks, expand: true}
