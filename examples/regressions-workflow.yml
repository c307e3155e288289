# A GitHub Actions workflow that fails a pull request whose methods got worse. Copy it to .github/workflows/.
# It expects solverbench among the repository's npm packages, a suite in bench/suite.json, and the baseline that this
# writes:  npx --no solverbench baseline bench/suite.json --out bench/baseline.json
name: regressions

on: pull_request

permissions:
  contents: read
  pull-requests: write

jobs:
  compare:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci

      - name: Compare with the baseline
        # Naming the shell turns on pipefail, so that tee does not hide the exit code.
        shell: bash
        run: npx --no solverbench compare bench/baseline.json bench/suite.json --markdown | tee report.md "$GITHUB_STEP_SUMMARY"

      - name: Comment on the pull request
        # A fork's token cannot write; the report is still in the job's summary.
        if: ${{ !cancelled() && !github.event.pull_request.head.repo.fork }}
        env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.number }}
        run: test ! -s report.md || gh pr comment "$NUMBER" --body-file report.md --edit-last --create-if-none
