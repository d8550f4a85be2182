title: Stemma
description: Documentation sites for every release and audience, from single sources.

audiences:
  dev: Developers
  tw: Technical writers

styleguide:
  generate: true
  path: /showcase/style/

asciidoc:
  attributes_from: [_data/products.yml:widget]

lint:
  require: [title]
