- code: missing-browser
  severity: error
  meaning: A PDF needs Chromium, Chrome or Edge, and there is none in CHROME_PATH, on PATH or where it is usually installed.
- code: missing-image
  severity: warning
  meaning: An exported page shows an image whose file does not exist.
- code: browser-failed
  severity: error
  meaning: Chromium did not start, or stopped while it printed a PDF.
- code: bad-pdf-theme
  severity: warning
  meaning: An Asciidoctor PDF theme is missing, or has a value that Stemma cannot use.
- code: bad-diagram
  severity: warning
  meaning: Graphviz or, in an export, Mermaid cannot draw a diagram, so its text is shown.
- code: bad-docbook
  severity: warning
  meaning: Overlapping formatting or an HTML passthrough gave DocBook that had to be mended to be well-formed.
