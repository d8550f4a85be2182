title: Stemma
description: Documentation sites for every release and audience, from single sources.

audiences:
  dev: Developers
  tw: Technical writers

styleguide:
  generate: true
  path: /showcase/style/
  parent: Showcase

theme:
  styles: [/manual.css]
  links:
    - { text: Showcase, url: /showcase/ }

asciidoc:
  attributes_from: [_data/products.yml:widget]

lint:
  require: [title]
