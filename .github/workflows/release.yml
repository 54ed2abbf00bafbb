name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  package:
    strategy:
      matrix:
        include:
          - { os: ubuntu-22.04, recipe: linux }
          - { os: windows-latest, recipe: windows }
          - { os: macos-latest, recipe: macos }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - if: matrix.recipe == 'linux'
        run: sudo apt-get update && sudo apt-get install -y cmake libclang-dev dpkg-dev
      - if: matrix.recipe == 'windows'
        uses: ilammy/msvc-dev-cmd@v1
      # Git Bash has a `link` of its own, which would hide the linker.
      - if: matrix.recipe == 'windows'
        shell: bash
        run: rm -f /usr/bin/link.exe
      - shell: bash
        run: packaging/${{ matrix.recipe }}.sh
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.recipe }}
          path: target/packages/offcut[-_]*

  publish:
    needs: package
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { path: packages, merge-multiple: true }
      - run: gh release create "$GITHUB_REF_NAME" packages/* --repo "$GITHUB_REPOSITORY" --draft --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
