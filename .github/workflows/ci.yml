name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-latest
    # Ubuntu's Chromium is a snap, and the other packages that .ci/run installs are tried on Debian.
    container: node:20-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      # The checkout belongs to the runner's user, and one test installs the package from it through git.
      - run: git config --global --add safe.directory '*'
      # The tests take other versions of Node, and Node for Windows, from conda-forge.
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run
