import { tagOf } from "../data/languages.ts";
import type { Site } from "../data/site.ts";
import { isExternal, publicPath } from "../data/urls.ts";
import { escapeHtml } from "../markup/html/escape.ts";
import type { Redirect } from "../plan/plan.ts";
import { fillWord, type Words } from "./theme/words.ts";

// A refresh alone would drop the query and the fragment. The script is the same on every page, so a policy can allow it.
const FOLLOW =
  'addEventListener("DOMContentLoaded",()=>location.replace(document.links[0].href+location.search+location.hash))';

/** The page that sends a reader on, on any host. `canonical` is a URL of the plan, and `words` are escaped. */
export function redirectPage(
  site: Site,
  { to, suffix = "" }: Redirect,
  canonical: string,
  { language, words }: { language: string; words: Words },
): string {
  const href = escapeHtml(isExternal(to) ? to : publicPath(site, to) + suffix);
  return `<!doctype html>
<html lang="${escapeHtml(tagOf(language))}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${words.redirect_title}</title>
<meta http-equiv="refresh" content="0; url=${href}">
<link rel="canonical" href="${escapeHtml(isExternal(to) ? to : site.origin + publicPath(site, canonical))}">
<meta name="robots" content="noindex">
<meta name="color-scheme" content="light dark">
<script>${FOLLOW}</script>
</head>
<body>
<a href="${href}">${fillWord(words.redirect_link, { url: to })}</a>
</body>
</html>
`;
}

/** Netlify's `_redirects`. The first line that matches wins, so the site's own come first. */
export function netlifyRedirects(site: Site, redirects: readonly Redirect[], own = ""): string {
  // To Netlify, `*` and `:name` are patterns.
  const pathOf = (url: string): string => publicPath(site, url).replaceAll("*", "%2A").replaceAll(":", "%3A");
  // Without the `!`, Netlify would serve the redirect page that stands at the old path.
  const lines = redirects.map(
    ({ from, to, suffix = "", temporary }) =>
      `${pathOf(from)} ${isExternal(to) ? to : pathOf(to) + suffix} ${temporary ? 302 : 301}!`,
  );
  return [own.trimEnd(), ...lines].flatMap((line) => (line ? `${line}\n` : [])).join("");
}
