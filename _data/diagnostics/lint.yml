- code: multiple-h1
  severity: warning
  meaning: A page has more than one h1.
- code: title-mismatch
  severity: warning
  meaning: A page's front matter title disagrees with its h1.
- code: skipped-heading
  severity: warning
  meaning: A heading is more than one level below the heading before it.
- code: code-language
  severity: warning
  meaning: A code block names no language.
- code: link-text
  severity: warning
  meaning: A link has no text, or text that does not say where it leads.
- code: alt-text
  severity: warning
  meaning: An image has no alt text.
- code: tag-spelling
  severity: warning
  meaning: A tag is spelled another way on other pages.
- code: key-spelling
  severity: warning
  meaning: A front matter key is spelled another way on other pages.
- code: key-synonym
  severity: warning
  meaning: A front matter key looks like another name for one that the other pages of its folder have.
- code: invalid-date
  severity: warning
  meaning: A date in front matter is not a day of the calendar.
- code: required-key
  severity: warning
  meaning: A page lacks a front matter key that `lint.require` names.
- code: orphan-source
  severity: warning
  meaning: Nothing uses a file in `content/_src/`.
- code: unused-include
  severity: warning
  meaning: Nothing uses an include or a partial.
- code: dead-condition
  severity: warning
  meaning: An `if_version` is true in none of the releases that use it, or in all.
- code: duplicate-id
  severity: warning
  meaning: Two elements of one page have the same id.
- code: fixme-prepub
  severity: warning
  meaning: A `FIXME-PREPUB` mark is still in a source.
- code: stale-translation
  severity: warning
  meaning: An original has a newer commit than its translation.
- code: translation-audience
  severity: warning
  meaning: An original has a passage for one audience, and its translation has no such condition.
- code: attribute-name
  severity: off
  meaning: An AsciiDoc attribute's name breaks the naming convention.
- code: attribute-url
  severity: off
  meaning: An AsciiDoc attribute that ends in `_url` holds no HTTPS address.
- code: style-rule
  severity: warning
  meaning: Prose breaks a rule of the site's own style guide.
- code: unknown-rule
  severity: warning
  meaning: "`lint.rules` or a comment names a lint rule that does not exist."
