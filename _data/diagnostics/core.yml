- code: bad-yaml
  severity: error or warning
  meaning: A YAML file or front matter cannot be read, or a front matter key has a value that cannot be used.
- code: bad-data
  severity: error or warning
  meaning: A data file cannot be read, or releases, style rules or terms do not have the expected shape.
- code: bad-settings
  severity: error or warning
  meaning: A setting has the wrong kind of value, or names a module that cannot be loaded.
- code: bad-nav
  severity: error or warning
  meaning: A nav file has the wrong kind of value, a patch that matches nothing, or inherits in a cycle.
- code: bad-config
  severity: error
  meaning: The site's own Eleventy configuration, data or templates threw an error.
- code: bad-liquid
  severity: error or warning
  meaning: A Liquid tag is unknown, unclosed or malformed, or a filter is unknown or failed.
- code: bad-asciidoc
  severity: error or warning
  meaning: Asciidoctor reported a problem, or a table row has the wrong number of cells. A table that loses cells is an error.
- code: missing-source
  severity: error
  meaning: A nav item is generated, and there is no source for it.
- code: missing-include
  severity: error or warning
  meaning: An included file or tagged region does not exist. A region's marker that has no partner is a warning.
- code: missing-file
  severity: error
  meaning: A file that a command needs does not exist.
- code: unreadable-file
  severity: error
  meaning: A file exists and cannot be read.
- code: duplicate-url
  severity: error or warning
  meaning: Two sources have one URL, or URLs that differ only in letter case. For a redirect it is a warning.
- code: include-cycle
  severity: error
  meaning: Files include each other, or layouts wrap each other, without end.
- code: outside-site
  severity: error
  meaning: A path would be read outside the site folder, or a URL would be written outside the output folder.
- code: too-large
  severity: error
  meaning: Input is past one of the limits.
- code: unknown-term
  severity: error
  meaning: The glossary has no such term.
- code: foreign-file
  severity: error
  meaning: A command would replace or remove a file that Stemma did not write, or one that has been edited since.
- code: system-error
  severity: error
  meaning: The operating system refused something, as it does when the disk is full.
- code: undefined-variable
  severity: warning
  meaning: Liquid printed a variable that does not exist.
- code: missing-attribute
  severity: warning
  meaning: AsciiDoc refers to an attribute that is not set.
- code: unknown-macro
  severity: warning
  meaning: A page of an Antora site uses a macro that no extension gives.
- code: missing-icon
  severity: warning
  meaning: An icon in a page, a nav item or the theme's settings does not exist, so it is not shown.
- code: unknown-key
  severity: warning
  meaning: A key is nearly one that Stemma reads, and is probably misspelt.
- code: unknown-layout
  severity: warning
  meaning: A page names a layout that does not exist, so it has the default one.
- code: unknown-audience
  severity: warning
  meaning: A style rule names an audience that the settings do not list.
- code: old-extension
  severity: error or warning
  meaning: An Asciidoctor extension does something that only Asciidoctor.js 2 or 3 allowed. The hint says what to change.
- code: bad-overlay
  severity: error or warning
  meaning: An action of an OpenAPI Overlay cannot be carried out, or the overlay names another version or data file.
- code: unmatched-overlay
  severity: warning
  meaning: An overlay, or one of its entries, matches nothing in the data, and is left out.
- code: duplicate-key
  severity: warning
  meaning: A YAML key or a CSV column is repeated, and the last one wins.
- code: legacy-encoding
  severity: warning
  meaning: A file is not UTF-8 or UTF-16, so it was read as Windows-1252.
- code: unclosed-fence
  severity: warning
  meaning: A Markdown code block has no closing fence.
- code: bad-markdown
  severity: warning
  meaning: A table row has more cells than its header, or a kramdown comment is not closed.
- code: foreign-syntax
  severity: warning
  meaning: A page has another tool's syntax, or a tag that is not HTML, which readers get as plain text or not at all.
- code: bad-git
  severity: error or warning
  meaning: A repository that a nav file's `from` names cannot be cloned, fetched or read, or `import --branch` cannot commit.
- code: restricted-page
  severity: error
  meaning: A public page or an export asks for text from a file that is restricted to another audience. It is a warning where a passthrough copy of such a file is left out.
- code: bad-restriction
  severity: error
  meaning: A restriction is misspelt, or stands where it cannot act, so the text would be published.
- code: missing-ref
  severity: error
  meaning: The repository lacks the branch, tag or commit that a nav file's `from` or a playbook names. The hint gives the command that fetches it. For a playbook it is a warning.
- code: missing-component
  severity: warning
  meaning: Pages refer to an Antora component, or a version of one, that is not in this build. Links to it are plain text.
- code: duplicate-resource
  severity: error
  meaning: Two sources of a playbook give one version of a component the same file.
- code: no-pages
  severity: error
  meaning: The build found no page. The message says where it looked.
- code: ignored-config
  severity: warning
  meaning: The site's Eleventy configuration sets something that does not apply to the pages that Stemma renders.
