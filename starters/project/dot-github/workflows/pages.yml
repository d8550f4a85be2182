# In the repository's settings, under Pages, set the source to GitHub Actions.
name: Deploy to GitHub Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency: pages

jobs:
  deploy:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
        with:
          # The whole history gives each page its date, and has the branches and tags that releases come from.
          fetch-depth: 0
      - uses: actions/setup-node@v7
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      # Each commit saves its own cache, and starts from the newest one.
      - uses: actions/cache@v6
        with:
          path: .cache
          key: stemma-${{ github.sha }}
          restore-keys: stemma-
      - id: pages
        uses: actions/configure-pages@v6
      - run: npm run build -- --base-url "${{ steps.pages.outputs.base_path }}/" --format github
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _site
          # Without this, files such as .well-known/security.txt are left out.
          include-hidden-files: true
      - id: deploy
        uses: actions/deploy-pages@v5
