# The one place for measured figures. The manual's speed page and the README both show them.
machine: a virtual machine with two AMD EPYC cores, on Debian 12 and Node 20.20
race_rows:
  - { key: cold, label: "Cold build, pages only" }
  - { key: unchanged, label: Nothing changed }
  - { key: one_edit, label: One source edited }
  - { key: complete, label: "Cold, with search and the link check" }
races:
  markdown:
    { peer: "10.7", cold: "0.83", unchanged: "0.12", one_edit: "0.14", complete: "2.12", cold_range: 0.80 to 1.15 }
  asciidoc: { peer: "10.8", cold: "0.28", unchanged: "0.06", one_edit: "0.11", complete: "0.42" }
bench:
  - { label: "`stemma --version`", time: 0.12 s }
  - { label: "One page, with search and the link check", time: 0.87 s }
  - { label: "Kong's 3,424 pages, cold, pages only", time: 7.4 s, memory: 375 MB }
  - { label: "The same, with search and the link check", time: 17.7 s, memory: 396 MB }
  - { label: "Ten times the releases: 30,946 pages, pages only", time: 3.9 times as long, memory: 921 MB }
  - { label: "Ten times the sources: 34,240 pages, pages only", time: 7.7 times as long, memory: "1,047 MB" }
  - { label: "`serve`, from saving a page's text to the browser (median of five)", time: 0.36 s }
  - { label: "The same for a page's title", time: 0.67 s }
