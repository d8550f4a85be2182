# yaml-language-server: $schema=../node_modules/stemma-docs/dist/schemas/versions.json
# One entry for each release. `stemma new release widget 2.0` adds the next.
- product: widget
  release: "1.0"
  version: "1.0.0"
  latest: true
