import { type Context, Tag } from "liquidjs";
import { type Data, isData } from "../../../data/yaml.ts";
import { escapeHtml } from "../../html/escape.ts";
import { plainText } from "../../html/plain-text.ts";
import { markdownParser, renderMarkdown } from "../../markdown/render.ts";
import { type Rendering, stringify } from "../render.ts";
import { runOf } from "../run.ts";
import { formatDate, siteUrl, XML_DATE } from "./filters.ts";

/** The name of each service's tag, by its key under `webmaster_verifications`. */
const VERIFICATIONS = {
  google: "google-site-verification",
  bing: "msvalidate.01",
  alexa: "alexaVerifyID",
  yandex: "yandex-verification",
  baidu: "baidu-site-verification",
  facebook: "facebook-domain-verification",
};

type Get = (path: string) => unknown;

function authorOf(get: Get): Data {
  const named = get("page.author") || get("page.authors.first") || get("site.author");
  if (typeof named !== "string") return isData(named) ? named : {};
  const known = (get("site.data.authors") as Data | undefined)?.[named];
  return { name: named, ...(isData(known) ? known : {}) };
}

/** What search engines and link previews are told of a page, as plain text. */
function factsOf(tag: Tag, context: Context, get: Get, excerpt: unknown) {
  const parser = markdownParser(runOf(context).host.dialect);
  const plain = (value: unknown): string | undefined =>
    (value != null && plainText(renderMarkdown(stringify(value), parser).html).replace(/\s+/g, " ")) || undefined;
  const whole = (url: unknown): string | undefined => (url ? siteUrl(context, url, true) : undefined);
  const dated = (value: unknown): unknown =>
    value ? formatDate({ context, token: tag.token, liquid: tag.liquid }, value, XML_DATE) : undefined;

  const siteTitle = plain(get("site.title") ?? get("site.name"));
  const headline = plain(get("page.title")) ?? siteTitle;
  const motto = get("site.description") ? plain(get("site.tagline") ?? get("site.description")) : undefined;
  const number = Number(get("paginator.page"));
  const paging = number > 1 ? `Page ${number} of ${get("paginator.total_pages")} for ` : "";
  const written = get("page.image");
  const image = isData(written) ? written : { path: written };
  const isAboutSite = /^\/(about\/)?(index\.html?)?$/.test(stringify(get("page.url")));
  return {
    siteTitle,
    headline,
    title: paging + [headline, headline === siteTitle ? motto : siteTitle].filter(Boolean).join(" | "),
    description: plain(get("page.description") ?? excerpt) ?? plain(get("site.description")),
    url: stringify(get("page.canonical_url")) || whole(get("page.url"))?.replace(/\/index\.html$/, "/"),
    author: authorOf(get),
    image: { ...image, url: whole(image.path ?? image.facebook ?? image.twitter) } as Data,
    logo: whole(get("site.logo")),
    published: dated(get("page.date")),
    modified: dated(get("page.seo.date_modified") ?? get("page.last_modified_at") ?? get("page.date")),
    type: get("page.seo.type") ?? (isAboutSite ? "WebSite" : get("page.date") ? "BlogPosting" : "WebPage"),
    name: plain(get("page.seo.name")) ?? (isAboutSite ? (plain(get("site.social.name")) ?? siteTitle) : undefined),
    sameAs: get("page.seo.links") ?? (isAboutSite ? get("site.social.links") : undefined),
    previous: whole(get("paginator.previous_page_path")),
    next: whole(get("paginator.next_page_path")),
  };
}

type Facts = ReturnType<typeof factsOf>;

function metaTags(facts: Facts, get: Get): string[] {
  const { headline, description, author, image, published } = facts;
  const handle = (name: unknown): unknown => get("site.twitter") && name && `@${stringify(name).replace("@", "")}`;
  const verifications = Object.entries(VERIFICATIONS).map(([key, name]) => [
    name,
    get(`site.webmaster_verifications.${key}`) ?? (key === "google" && get("site.google_site_verification")),
  ]);
  const locale = get("page.locale") ?? get("site.locale") ?? get("page.lang") ?? get("site.lang") ?? "en_US";
  const values = {
    author: author.name,
    description,
    "og:title": headline,
    "og:locale": stringify(locale).replaceAll("-", "_"),
    "og:description": description,
    "og:url": get("site.url") && facts.url,
    "og:site_name": facts.siteTitle,
    "og:image": image.url,
    "og:image:height": image.height,
    "og:image:width": image.width,
    "og:image:alt": image.alt,
    "og:type": published ? "article" : "website",
    "article:published_time": published,
    "article:publisher": get("site.facebook.publisher"),
    "fb:admins": get("site.facebook.admins"),
    "fb:app_id": get("site.facebook.app_id"),
    "twitter:card": image.url
      ? (get("page.twitter.card") ?? get("site.twitter.card") ?? "summary_large_image")
      : "summary",
    "twitter:image": image.url,
    "twitter:image:alt": image.alt,
    "twitter:title": headline,
    "twitter:site": handle(get("site.twitter.username")),
    "twitter:creator": handle(author.twitter ?? author.name),
    ...Object.fromEntries(verifications),
  };
  return Object.entries(values).flatMap(([name, value]) => {
    const attribute = /^(og|article|fb):/.test(name) ? "property" : "name";
    return value ? `<meta ${attribute}="${name}" content="${escapeHtml(stringify(value))}" />` : [];
  });
}

function structuredData({ author, logo, url, type, ...facts }: Facts): string {
  const data = {
    "@context": "https://schema.org",
    "@type": type,
    author: author.name ? { "@type": author.type ?? "Person", name: author.name, url: author.url } : undefined,
    dateModified: facts.modified,
    datePublished: facts.published,
    description: facts.description,
    headline: facts.headline,
    image: facts.image.url,
    mainEntityOfPage: type === "BlogPosting" ? { "@type": "WebPage", "@id": url } : undefined,
    name: facts.name,
    publisher: logo && { "@type": "Organization", logo: { "@type": "ImageObject", url: logo }, name: author.name },
    sameAs: facts.sameAs,
    url,
  };
  return `<script type="application/ld+json">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>`;
}

/** `{% seo %}`: the title, and the tags for search engines and link previews. */
export class SeoTag extends Tag {
  *render(context: Context): Rendering {
    // A document without a date has the build's, which would tell search engines that it is new each time.
    const isUndated = typeof (context.getSync(["page"]) as Data | undefined)?.date === "function";
    const get: Get = (path) =>
      isUndated && path === "page.date" ? undefined : (context.getSync(path.split(".")) ?? undefined);
    const excerpt = get("page.description") ? undefined : yield context._get(["page", "excerpt"]);
    const facts = factsOf(this, context, get, excerpt);
    const links = { canonical: get("site.url") ? facts.url : undefined, prev: facts.previous, next: facts.next };
    return [
      ...(facts.title && !/title=false/i.test(this.token.args) ? [`<title>${escapeHtml(facts.title)}</title>`] : []),
      ...metaTags(facts, get),
      ...Object.entries(links).flatMap(([rel, url]) => (url ? `<link rel="${rel}" href="${escapeHtml(url)}" />` : [])),
      structuredData(facts),
    ].join("\n");
  }
}
