name: Test, build and publish

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

# Runs on one branch take turns, though GitHub does not guarantee their order.
# A run waits for every job of the run before it, even those that publishing does not need.
concurrency: ${{ github.workflow }}-${{ github.ref }}

jobs:
  # No job but publish may have the secret: a test that fails could quote it in a public log.
  # The runner's browsers are not pinned, so the tests that use them are left to the full check.
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      # The tests of the PDF's guards and of the typeset tables are skipped without these.
      - run: sudo apt-get update && sudo apt-get install -y --no-install-recommends latexmk texlive-xetex texlive-fonts-recommended lmodern poppler-utils mupdf-tools pandoc
      - run: make lint test PYTEST_FLAGS=--ignore=tests/browser

  # Publishing does not wait for these two jobs.
  test-newest-python:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.15"
      - run: make test PYTEST_FLAGS=--ignore=tests/browser

  build-elsewhere:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - run: python -m pip install --only-binary ":all:" -r conf/requirements.txt
      - run: python -m pip install --no-deps .
      - run: euler718 build

  publish:
    if: github.ref == 'refs/heads/main'
    needs: test
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: make .venv/site-ready
      - id: translation
        run: .venv/bin/python .github/unpack_translation.py
        env:
          BELL_TRANSLATION: ${{ secrets.BELL_TRANSLATION }}
      - id: pages
        uses: actions/configure-pages@v6
      - run: sudo apt-get update && sudo apt-get install -y --no-install-recommends latexmk texlive-xetex texlive-fonts-recommended lmodern
      - run: make site LIVE=1 FORMATS="html pdf epub"
        env:
          TRANSLATION: ${{ steps.translation.outputs.file }}
          BASE_URL: ${{ steps.pages.outputs.base_url }}
          REPOSITORY: ${{ github.server_url }}/${{ github.repository }}
      # A job that is run again keeps its earlier artifact, and two of one name cannot be deployed.
      - uses: actions/upload-pages-artifact@v5
        with:
          name: github-pages-${{ github.run_attempt }}
          path: build/html
      - id: deploy
        uses: actions/deploy-pages@v5
        with:
          artifact_name: github-pages-${{ github.run_attempt }}
