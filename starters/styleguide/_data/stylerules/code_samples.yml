# yaml-language-server: $schema=../../node_modules/stemma-docs/dist/schemas/style-rules.json
description: How to show commands and code.
content:
  - section: Commands
    sectionrules:
      - rule: Leave out the prompt, so that a copied command runs.
        examples:
          - "**Yes:** `npm run build`"
          - "**No:** `$ npm run build`"
        audience: [dev, tw]
        featured: Leave out the prompt.
  - section: Comments
    sectionrules:
      - rule: Say why in a comment. The code says what.
        audience: [dev]
        featured: Comment on why.
