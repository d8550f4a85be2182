release: "2.0"
inherit:
  nav: widget_1.0.yml
  patches:
    - path: [Get started, Install]
      action: modify
      url: /install/
    - path: [Operate]
      action: delete
      entries: [Run the legacy daemon]
    - path: [Operate]
      action: insert
      index: 0
      text: Retry failed jobs
      url: /retries/
