name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          # The check of the package installs it from this clone's git URL.
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: .ci/run
        env:
          # The runner has Chrome already, and Ubuntu packages Chromium only as a snap.
          CHROMIUM: /usr/bin/google-chrome
