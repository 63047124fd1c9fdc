name: Publish the book

on:
  push:
    branches: [main]
  workflow_dispatch:

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
          cache: pip
      - run: python course.py build
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _build/html
      # This push publishes nothing. Colab and Binder can open only what is in a repository.
      - name: Copy the site to the gh-pages branch, for the launch buttons
        run: |
          python -m pip install ghp-import
          git config user.name "$GITHUB_ACTOR"
          git config user.email "$GITHUB_ACTOR@users.noreply.github.com"
          ghp-import --no-history --push --force --message "Build $GITHUB_SHA" _build/html

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
