- code: broken-link
  severity: error
  meaning: A link or an image leads to nothing in the built site, or another host answers 404 or 410 for it.
- code: broken-anchor
  severity: error
  meaning: A link leads to a page that has no such id.
- code: pending-link
  severity: warning
  meaning: A link is marked with `FIXME-PREPUB`, and waits for its target to be published.
- code: unreachable-link
  severity: warning
  meaning: Another host timed out, or gave an answer that may pass, such as 403, 429 or 5xx.
- code: refused-link
  severity: warning
  meaning: A link leads to a private, link-local or loopback address, which was not asked.
- code: bad-baseline
  severity: error
  meaning: The file linkcheck-baseline.json is damaged, or a newer Stemma wrote it.
