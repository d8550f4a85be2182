# Everything that the theme says. A site's own _includes/theme/words.yml replaces these key by key.
# For a further language, such as German, its words.de.yml does. They are plain text. A name in braces is filled in.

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
child_pages: Table of contents
edit: Edit this page
last_updated: "Last updated:"
manual: Download PDF
dark_scheme: Dark theme

version: Version
guide: Guide
audience: Audience
language: Language
latest: latest
end_of_life: end of life
choose_guide: Choose a guide.
missing_page: The page you were reading does not exist in {name}, so you are on its home page.
banner_older: You are reading about {product} {release}, an older version.
banner_unreleased: "{product} {release} is unreleased, and these pages may still change."
banner_end_of_life: "{product} {release} has reached its end of life."
banner_link: Go to the latest version ({latest}).
draft: "Draft: this page is left out of the published site."
untranslated: This page has not been translated yet.

copy_code: Copy code
copy_markdown: Copy as Markdown
copied: Copied
copy_failed: Could not copy
zoom: Enlarge the image

search: Search
search_close: Close
search_results: Search results
search_count: "Pages found: {count}"
search_none: No results for “{query}”.
search_corrected: No results for “{query}”. Showing results for “{correction}”.
# Search passes over these in a question.
search_stop_words: a about an and are as at be by can could do does for from how i if in into is it its me much my of on or our should that the their there this to we what when where which who why will with would you your
search_more: Show more results
search_failed: Search could not be loaded. Check your connection and try again.

not_found: Page not found
not_found_text: There is no page at this address. It may have moved, or belong to another version.
not_found_link: Go to the home page
redirect_title: Redirecting
redirect_link: This page is now at {url}

title_note: Note
title_tip: Tip
title_important: Important
title_warning: Warning
title_caution: Caution
title_danger: Danger
title_info: Info
title_details: Details
title_example: Example
title_figure: Figure
title_table: Table
title_appendix: Appendix

badge_enterprise: Enterprise
badge_free: Free
badge_new: New
badge_beta: Beta
badge_required: Required
badge_deprecated: Deprecated

contents: Contents
release: Release
image: "Image:"
index_see: see
index_see_also: see also
