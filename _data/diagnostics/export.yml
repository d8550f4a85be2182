- code: missing-browser
  severity: error
  meaning: A PDF needs Chromium, and there is none on PATH or in CHROME_PATH.
- code: missing-image
  severity: warning
  meaning: An exported page shows an image whose file does not exist.
- code: restricted-page
  severity: error
  meaning: The file to export is restricted to an audience that `--audience` did not name.
