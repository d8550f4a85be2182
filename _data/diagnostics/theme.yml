- code: search-failed
  severity: error
  meaning: Pagefind could not build the search index, most often because its program for this system is not installed.
