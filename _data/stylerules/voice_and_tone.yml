description: How the Widget docs sound.
content:
  - section: Word choice
    sectionrules:
      - rule: |
          ### Prefer the short word
          Readers skim, and many read in their second language.
        examples:
          - "**No:** Utilize the scheduler to commence a job."
          - "**Yes:** Use the scheduler to start a job."
        audience: [dev, tw]
        featured: "[Prefer the short word.]({{ page.permalink }}voice-and-tone/#prefer-the-short-word)"
        lint:
          replace: { utilize: use, commence: start }
      - rule: |
          ### Do not call a task easy
          A reader who is stuck on it feels worse, and learns nothing.
        examples:
          - "**No:** Simply restart the worker."
          - "**Yes:** Restart the worker."
        audience: [dev, tw]
        lint:
          avoid: [simply, obviously]
  - section: Procedures
    sectionrules:
      - rule: |
          ### Put the condition first
          Then a reader to whom it does not apply can skip the step.
        examples:
          - "**No:** Delete the queue if it is empty."
          - "**Yes:** If the queue is empty, delete it."
        audience: [tw]
        featured: "[Put the condition first.]({{ page.permalink }}voice-and-tone/#put-the-condition-first)"
