name: CI

on:
  push:
  pull_request:
  schedule:
    - cron: "17 3 1 * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: .ci/run
      - name: Verify the full study, monthly or on request
        if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
        run: ./run snakemake --cores all verify
