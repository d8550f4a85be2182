description: How to describe a function where it is defined.
content:
  - section: Descriptions
    sectionrules:
      - rule: |
          ### Start with a verb
          Say what the function does, in the present tense.
        examples:
          - "**No:** This function can be used for pausing a queue."
          - "**Yes:** Pauses a queue."
        audience: [dev]
        featured: "[Start with a verb.]({{ page.permalink }}api-comments/#start-with-a-verb)"
