# This is not a job of pages.yml, whose runs take turns: there it would hold up the next publishing.
name: Full check

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:
  workflow_call: # for publishing to wait for it, as the manual describes

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    container:
      image: debian:12
      options: --init # to reap the processes that the tests stop
    steps:
      # Without Git, the checkout would be a download and not a repository.
      - run: apt-get update && apt-get install -y --no-install-recommends git ca-certificates
      - uses: actions/checkout@v7
      # The workspace belongs to the runner's user, and these steps run as root.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run
