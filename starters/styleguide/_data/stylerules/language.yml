# yaml-language-server: $schema=../../node_modules/stemma-docs/dist/schemas/style-rules.json
description: How to choose words and build sentences.
content:
  - section: Words
    sectionrules:
      - rule: Choose the shorter of two words that mean the same.
        examples:
          - "**Yes:** Use the default port."
          - "**No:** Utilize the default port."
        audience: [dev, tw]
        featured: Choose short words.
        # `stemma lint` holds the site's own pages to this rule.
        lint:
          replace:
            utilize: use
  - section: Instructions
    sectionrules:
      - rule: Put the goal before the action, so that readers can skip a step that they do not need.
        examples:
          - "**Yes:** To keep your changes, select Save."
          - "**No:** Select Save to keep your changes."
        audience: [tw]
        featured: Put the goal first.
