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
    peer: "7.7"
    cold: "0.98"
    unchanged: "0.13"
    one_edit: "0.16"
    title_edit: "0.14"
    complete: "2.18"
    complete_edit: "0.73"
    config: "1.19"
    config_unchanged: "0.26"
    cold_range: 0.78 to 1.09
  asciidoc:
    peer: "9.2"
    cold: "0.24"
    unchanged: "0.07"
    one_edit: "0.09"
    title_edit: "0.09"
    complete: "0.34"
    complete_edit: "0.15"
    config: "0.33"
    config_unchanged: "0.12"
in_place:
  - { site: "Asciidoctor PDF's manual, five branches", tool: Antora 3.1, peer: "13.8", ratio: "0.40", turns: 5 }
  - { site: Open Source Guides, tool: Jekyll 4.3, peer: "15.2", ratio: "0.42", turns: 3 }
  - { site: "uv's manual", tool: MkDocs 1.6 with Material, peer: "3.3", ratio: "0.65", turns: 7 }
bench:
  - { label: "`stemma --version`", time: 0.07 s }
  - { label: "One page, with search and the link check", time: 0.40 s }
  - { label: "Kong's 3,424 pages, cold, pages only", time: 6.3 s, memory: 376 MB }
  - { label: "The same, with search and the link check", time: 17.3 s, memory: 418 MB }
  - { label: "Ten times the releases: 30,946 pages, pages only", time: 4.8 times as long, memory: 906 MB }
  - { label: "Ten times the sources: 34,240 pages, pages only", time: 7.7 times as long, memory: "1,296 MB" }
  - { label: "`serve`, from saving a page's text to the browser (median of five)", time: 0.42 s }
  - { label: "The same for a page's title", time: 0.73 s }
search:
  queries: { first: 39, top_three: 40 }
  held_out: { first: 39, top_three: 40 }
