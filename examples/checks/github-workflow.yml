name: annotations
on: [push, pull_request]
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - run: node_modules/.bin/jaif fmt --check annotations.jaif
      - run: node_modules/.bin/jaif insert --check --strict annotations.jaif src
