# Everything that the theme says. A site's own _includes/theme/words.yml replaces these key by key.
# They are plain text. A name in braces is filled in.

site_title: Documentation
skip: Skip to content
menu: Menu
home: Home
products: Products
pages: Pages
more_pages: More pages…
breadcrumbs: Breadcrumbs
outline: On this page
pager: Previous and next page
previous: Previous
next: Next
edit: Edit this page
manual: Download PDF
dark_scheme: Dark theme

version: Version
guide: Guide
audience: Audience
latest: latest
end_of_life: end of life
choose_guide: Choose a guide.
missing_page: The page you were reading does not exist in {name}, so you are on its home page.
banner_older: You are reading about {product} {release}, an older version.
banner_unreleased: "{product} {release} is unreleased, and these pages may still change."
banner_end_of_life: "{product} {release} has reached its end of life."
banner_link: Go to the latest version ({latest}).
draft: "Draft: this page is left out of the published site."

copy_code: Copy code
copy_markdown: Copy as Markdown
copied: Copied
copy_failed: Could not copy

search: Search
search_close: Close
search_results: Search results
search_count: "Pages found: {count}"
search_none: No results for “{query}”.
search_more: Show more results
search_failed: Search could not be loaded. Check your connection and try again.

not_found: Page not found
not_found_text: There is no page at this address. It may have moved, or belong to another version.
not_found_link: Go to the home page
redirect_title: Redirecting
redirect_link: This page is now at {url}
