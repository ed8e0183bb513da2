# The README's two commands, on each system. The full checks are in .ci/run, which needs Debian.
name: README
on: [push, pull_request]
permissions:
  contents: read
jobs:
  readme:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: dotnet run --project src/ImageEnhancement.Cli -- samples/coffee.jpg -o enhanced.jpg --overwrite
      - run: dotnet test
