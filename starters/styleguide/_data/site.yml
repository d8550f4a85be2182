# yaml-language-server: $schema=../node_modules/stemma-docs/dist/schemas/settings.json
title: Style Guide
description: How we write, for each audience.

# The published address. The sitemap and canonical links need it.
# url: https://docs.example.com

# Gives each page an "Edit this page" link.
# edit_url: https://github.com/OWNER/REPOSITORY/edit/main/

# Each audience gets a guide with the rules that carry its tag.
audiences:
  dev: Developers
  tw: Technical Writers
styleguide:
  generate: true
