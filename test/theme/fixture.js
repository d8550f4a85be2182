// One small site with everything that the theme shows.
export const page = (title, body = "", more = "") => `---\ntitle: ${title}\n${more}---\n${body}\n`;

const tabs = (...titles) =>
  `{% tabs %}\n${titles.map((title) => `{% tab "${title}" %}\nUse ${title}.\n{% endtab %}\n`).join("")}{% endtabs %}\n`;
const filler = "A line of filler.\n\n".repeat(40);

const nav = (release, install, more = "") => `product: widget
release: "${release}"
generate: true
items:
  - text: Overview
    url: /
    src: index
  - title: Start
    icon: /icon.svg
    items:
      - text: Install
        url: ${install}
        src: install
      - text: Tour
        url: /tour/
  - title: More
    items:
      - text: Elsewhere
        url: https://example.com/
        target_blank: true
      - text: Blocks
        url: /blocks/
${more}`;

const TOUR = `A {% term "Job" %} runs.[^1] <span class="badge beta"></span>

## Tabs

${tabs("Linux", "Windows")}
${tabs("macOS", "Windows")}
{% tabs %}{% tab "One" %}First.{% endtab %}{% tab "Two" %}
### Inside a tab
{% endtab %}{% endtabs %}

## Code

\`\`\`js title="a.js" {2}
// A comment.
const a = run("text", 1);
\`\`\`

${["note", "tip", "important", "warning", "danger"].map((kind) => `{% ${kind} %}A [link](/) and \`code\`.{% end${kind} %}`).join("\n\n")}

| Name | Value |
|---|---|
| a | ${"wide".repeat(60)} |

- [x] Done

${filler}
## Last

${filler}
[^1]: A footnote.
`;

const BLOCKS = `= Blocks
:experimental:
:icons: font

Press kbd:[Ctrl+C], btn:[Save] or menu:File[Open].footnote:[A footnote.]

== Code

.app.rb
[source,ruby]
----
puts "hi" # <1>
----
<1> Greets.

NOTE: A note.

[tabs]
====
Linux:: Use Linux.
Windows:: Use Windows.
====

.More
[%collapsible]
====
Hidden.
====
`;

export const SITE = {
  "_data/site.yml":
    "title: Acme\ndescription: All of Acme.\nurl: https://docs.example.com\nedit_url: https://git.example.com/edit/main/\n",
  "_data/terms.yml": "- term: Job\n  definition: A unit of work.\n",
  "_data/versions.yml": `- {edition: widget, release: "1.0", endOfLifeDate: 2001-01-01}
- {edition: widget, release: "2.0"}
- {edition: widget, release: "3.0", latest: true}
- {edition: widget, release: "4.0", label: preview}
`,
  "nav/widget_1.0.yml": nav("1.0", "/setup/", "      - text: Legacy\n        url: /legacy/\n"),
  "nav/widget_2.0.yml": nav("2.0", "/install/"),
  "nav/widget_3.0.yml": nav("3.0", "/install/", "      - text: Flow\n        url: /flow/\n"),
  "nav/widget_4.0.yml": `guides: [admin, developer]\n${nav("4.0", "/install/", "      - text: Backup\n        url: /backup/\n        audiences: [admin]\n")}`,
  "nav/gadget_1.0.yml": 'product: gadget\ngenerate: true\nrelease: "1.0"\nitems:\n  - text: Use\n    url: /use/\n',
  "content/icon.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
  "content/about.md": page(
    '"About <img src=x onerror=alert(1)>"',
    "Sprockets for `<script>alert(1)</script>` &amp;amp; all.",
  ),
  "content/unlisted.md": page("Unlisted", "Sprockets in secrecy.", "search_exclude: true\n"),
  "content/_src/gadget/use.md": page("Use the gadget", "Gadgets have sprockets."),
  "content/_src/widget/index.md": page("Widget overview", "Welcome."),
  "content/_src/widget/install.md": page(
    "Install Widget",
    `Start here.\n\n## Download\n\n${tabs("Linux", "Windows")}\n## Oil it\n\nOil the sprockets of {{ page.release }}.`,
    "description: How to install {{ page.release }}.\nredirect_from: /old/install/\n",
  ),
  "content/_src/widget/tour.md": page("Tour", TOUR),
  "content/_src/widget/blocks.adoc": BLOCKS,
  "content/_src/widget/legacy.md": page("Legacy", "Only here: a flywheel."),
  "content/_src/widget/backup.md": page("Backup", "Keep copies."),
  "content/_src/widget/flow.md": page("Flow", "```mermaid\ngraph LR\n  Start --> Finish\n```"),
};
