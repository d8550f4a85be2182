- code: search-failed
  severity: error
  meaning: Pagefind could not build the search index, most often because its program for this system is not installed.
- code: unused-translation
  severity: warning
  meaning: A translated page or label has no effect, because nothing in the default language matches it.
