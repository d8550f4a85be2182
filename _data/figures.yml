# The one place for measured figures. The manual's speed page and the README both show them.
machine: a virtual machine with two AMD EPYC cores, on Debian 12 and Node 20.20
race_rows:
  - { key: cold, label: "Cold build, pages only" }
  - { key: unchanged, label: Nothing changed }
  - { key: one_edit, label: One source edited }
  - { key: complete, label: "Cold, with search and the link check" }
races:
  markdown: { peer: "7.4", cold: "1.15", unchanged: "0.23", one_edit: "0.24", complete: "2.85" }
  asciidoc: { peer: "10.0", cold: "0.33", unchanged: "0.11", one_edit: "0.17", complete: "0.53" }
bench:
  - { label: "`stemma --version`", time: 0.12 s }
