# The one place for measured figures. The manual's speed page and the README both show them.
machine: a virtual machine with two AMD EPYC cores, on Debian 12 and Node 20.20
race_rows:
  - { key: cold, label: "Cold build, pages only" }
  - { key: unchanged, label: Nothing changed }
  - { key: one_edit, label: One source edited }
  - { key: complete, label: "Cold, with search and the link check" }
races:
  markdown: { peer: "6.7", cold: "1.23", unchanged: "0.24", one_edit: "0.25", complete: "2.74" }
  asciidoc: { peer: "7.6", cold: "0.38", unchanged: "0.11", one_edit: "0.16", complete: "0.53" }
bench:
  - { label: "`stemma --version`", time: 0.12 s }
