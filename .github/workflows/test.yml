name: Test

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 5 * * 1" # Mondays: the newest and the lowest dependencies, and old releases' notebooks
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      SVGLAB_REQUIRE_BROWSER: "1" # the runners come with Chrome
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ github.event_name == 'schedule' && '3.x' || '3.11' }}
          cache: pip
      - name: Take the newest versions that pyproject.toml allows
        if: github.event_name == 'schedule'
        run: |
          python -m pip install uv
          python -m uv pip compile pyproject.toml --all-extras --upgrade -o requirements.txt
      - run: python course.py test ${{ github.event_name == 'schedule' && '--old-notebooks' || '' }}

  lowest:
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: python -m pip install uv
      - run: python tools/lowest.py --numprocesses auto
