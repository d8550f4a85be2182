- code: broken-link
  severity: error or warning
  meaning: A link or an image leads to nothing in the built site, or another host answers 404 or 410 for it.
- code: broken-anchor
  severity: error or warning
  meaning: A link leads to a page that has no such id.
- code: malformed-link
  severity: warning
  meaning: A link could work on no host, because its URL is empty or invalid, or is a `mailto:` or `tel:` that names nobody.
- code: bad-redirect
  severity: warning
  meaning: A rule in `_redirects` or `netlify.toml` is written in a way that Netlify cannot read, or an entry of `page-aliases` cannot redirect.
- code: refused-name
  severity: warning
  meaning: A published file has `#` or `?` in its name, which fails a whole deploy on Netlify.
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
