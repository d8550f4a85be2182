- code: out-of-date
  severity: error
  meaning: With `--check`, a rendered file or a synced block differs from what its source gives now.
- code: wrong-encoding
  severity: error
  meaning: A file to be changed is Windows-1252, which cannot hold a character of the new text.
- code: unclosed-block
  severity: error
  meaning: In `sync`, a `tag::` marker has no `end::`, or an `end::` has no `tag::`.
- code: crossed-block
  severity: error
  meaning: In `sync`, a block ends while one that opened inside it is still open.
- code: repeated-block
  severity: error
  meaning: In `sync`, a file has the same canonical block twice.
- code: missing-block
  severity: warning
  meaning: A target neither has nor overrides one of the prime's canonical blocks, or the prime has none.
- code: unknown-block
  severity: warning
  meaning: A target has a block with the canonical prefix that the prime does not have, or a `_liquid` block inside a canonical one.
- code: target-exists
  severity: error
  meaning: "`sync --init` was given a file that exists."
- code: prime-as-target
  severity: warning
  meaning: The prime was also named as a target, and was left alone.
- code: not-a-source
  severity: error
  meaning: "`skim` was given a file that is neither Markdown nor AsciiDoc, or `import` one that is not text."
- code: skipped-section
  severity: warning
  meaning: "`import` cannot tell which section of the manual one of the reviewer's stands for."
- code: unplaced-edit
  severity: warning
  meaning: "`import` cannot make one of the reviewer's edits safely, and leaves it for a person."
- code: conflicting-edit
  severity: warning
  meaning: A reviewer edited text that was changed in the module after the export. `import` leaves the module as it is.
- code: missing-export
  severity: warning
  meaning: "`import` cannot find the text as it was exported, so it cannot tell a reviewer's changes from a writer's."
- code: branch-exists
  severity: error
  meaning: "`import --branch` was given a name that a branch has already. That branch is left as it is."
- code: uncommitted-module
  severity: warning
  meaning: A module that the reviewer edited has changes that are not committed. `import --branch` leaves them out of the branch.
- code: moved-text
  severity: warning
  meaning: A reviewer moved some of a section's text into a new section.
- code: not-proven
  severity: error
  meaning: A page would not be the same after `fold` or `retire`, so the command wrote nothing.
- code: not-folded
  severity: warning
  meaning: "`fold` found something in a copy that the folded site will not publish as the copy's own tool did."
- code: not-retired
  severity: warning
  meaning: "`retire` left something for you to look at: a file that it kept, or a page that lists the releases."
