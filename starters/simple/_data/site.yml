# yaml-language-server: $schema=../node_modules/stemma-docs/dist/schemas/settings.json
title: Widget Docs
description: Guides and reference.

# The published address. The sitemap and canonical links need it.
# url: https://docs.example.com

# Gives each page an "Edit this page" link.
# edit_url: https://github.com/OWNER/REPOSITORY/edit/main/

# Publishes install.de.md, beside install.md, under /de/.
# stemma:
#   languages: [en, de]
