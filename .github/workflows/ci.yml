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
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    # .ci/run installs Chromium with apt. Debian has that package, whereas Ubuntu's only installs a snap.
    container: python:3.11-bookworm
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0  # `exposite verify` compares the stored releases with their history
      - name: Trust the checkout, which another user owns in the container
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
