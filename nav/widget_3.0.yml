release: "3.0"
guides:
  - name: admin
    title: Administrator guide
    attributes:
      prompt: "#"
  - name: developer
    title: Developer guide
inherit:
  nav: widget_2.0.yml
  patches:
    - path: [Operate]
      action: insert
      text: Back up the queue
      url: /backup/
      audiences: [admin]
