# yaml-language-server: $schema=../node_modules/stemma-docs/dist/schemas/nav.json
product: widget
release: "1.0"
generate: true
# Each url is a page, made from the file of that name in content/_src/widget/.
items:
  - text: Overview
    url: /
  - text: Install
    url: /install/
