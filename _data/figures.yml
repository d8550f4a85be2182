# The one place for measured figures. The manual's speed page and the README both show them.
machine: a virtual machine with two AMD EPYC cores, on Debian 12 and Node 20.20
race_rows:
  - { key: cold, label: "Cold build, pages only" }
  - { key: unchanged, label: Nothing changed }
  - { key: one_edit, label: One source edited }
  - { key: title_edit, label: One title edited }
  - { key: complete, label: "Cold, with search and the link check" }
  - { key: complete_edit, label: "The same, after one edit" }
  - { key: config, label: "Cold, pages only, with a filter in an Eleventy configuration" }
  - { key: config_unchanged, label: "The same, nothing changed" }
races:
  markdown:
    peer: "11.9"
    cold: "0.89"
    unchanged: "0.12"
    one_edit: "0.15"
    complete: "2.23"
    complete_edit: "0.79"
    cold_range: 0.74 to 0.89
  asciidoc: { peer: "14.3", cold: "0.23", unchanged: "0.06", one_edit: "0.09", complete: "0.35", complete_edit: "0.16" }
in_place:
  - { site: "Asciidoctor PDF's manual, five branches", tool: Antora 3.1, peer: "13.8", ratio: "0.40", turns: 5 }
  - { site: Open Source Guides, tool: Jekyll 4.3, peer: "15.2", ratio: "0.42", turns: 3 }
  - { site: "uv's manual", tool: MkDocs 1.6 with Material, peer: "3.3", ratio: "0.65", turns: 7 }
bench:
  - { label: "`stemma --version`", time: 0.17 s }
  - { label: "One page, with search and the link check", time: 0.90 s }
  - { label: "Kong's 3,424 pages, cold, pages only", time: 12.3 s, memory: 368 MB }
  - { label: "The same, with search and the link check", time: 32.2 s, memory: 388 MB }
  - { label: "Ten times the releases: 30,946 pages, pages only", time: 4.3 times as long, memory: 809 MB }
  - { label: "Ten times the sources: 34,240 pages, pages only", time: 6.5 times as long, memory: "1,282 MB" }
  - { label: "`serve`, from saving a page's text to the browser (median of five)", time: 0.57 s }
  - { label: "The same for a page's title", time: 1.33 s }
search:
  queries: { first: 39, top_three: 40 }
  held_out: { first: 39, top_three: 40 }
