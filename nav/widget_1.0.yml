product: widget
release: "1.0"
title: Widget
generate: true
items:
  - text: Overview
    url: /widget/
    absolute_url: true
  - text: Get started
    items:
      - text: Install
        url: /setup/
        src: install
      - text: Schedule a job
        url: /schedule/
  - text: Operate
    items:
      - text: Run the legacy daemon
        url: /daemon/
      - text: On-call runbook
        url: /runbook/
        audiences: [internal]
  - text: Reference
    items:
      - text: Settings
        url: /settings/
      - text: Exit codes
        url: /exit-codes/
      - text: Glossary
        url: /glossary/
