name: Checks

on:
  pull_request:
  # The Pages workflow runs these on every push to main.
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    name: ${{ matrix.part }}
    strategy:
      fail-fast: false
      matrix:
        part: [lint, unit, browser]
    runs-on: ubuntu-latest
    # Debian has a Chromium that runs without snap.
    container: node:20-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - run: bash .ci/run ${{ matrix.part }}
      - if: failure() && matrix.part == 'browser'
        uses: actions/upload-artifact@v7
        with:
          name: test-results
          path: test-results
          if-no-files-found: ignore

  workflows:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: docker://rhysd/actionlint:1.7.7
