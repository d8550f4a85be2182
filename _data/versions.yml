- product: widget
  release: "1.0"
  version: 1.0.9
  endOfLifeDate: 2025-06-30
- product: widget
  release: "2.0"
  version: 2.0.4
  latest: true
- product: widget
  release: "3.0"
  version: 3.0.0-beta.2
  label: preview
