import { type Context, type Liquid, Tag } from "liquidjs";
import { error, InputError } from "../../../diagnostics/diagnostic.ts";
import { escapeHtml } from "../../html/escape.ts";
import { AFTER_BASE_URL } from "../link-tags.ts";
import { PairedTag } from "../paired-tag.ts";
import { parseLiquid } from "../parse.ts";
import { type Rendering, renderParsed, renderTemplates, stringify } from "../render.ts";
import { runOf } from "../run.ts";
import { siteUrl } from "./filters.ts";
import { SeoTag } from "./seo-tag.ts";

/** A tag that takes a text, in which `{{ }}` is expanded. */
function tagOf(print: (text: string, context: Context, tag: Tag) => string) {
  return class extends Tag {
    readonly #text = parseLiquid(this.liquid, this.token.args, undefined);

    *render(context: Context): Rendering {
      return print((yield* renderParsed(this.#text, context)).trim(), context, this);
    }
  };
}

const textAt = (context: Context, path: string): string => stringify(context.getSync(path.split(".")));

function link(name: string, context: Context, { token }: Tag): string {
  const { library } = runOf(context).host;
  // Before the site is planned there is nothing to link to.
  if (!library) return "";
  const url = library.urlOf(name, token.name === "post_url" ? "post" : "file");
  // Jekyll 3 left the base URL to the writer.
  const hasBase = AFTER_BASE_URL.test(token.input.slice(Math.max(0, token.begin - 100), token.begin));
  return hasBase ? url : siteUrl(context, url);
}

function feedMeta(_: string, context: Context): string {
  const href = siteUrl(context, textAt(context, "site.feed.path") || "feed.xml", true);
  const title = textAt(context, "site.title") || textAt(context, "site.name");
  return `<link type="application/atom+xml" rel="alternate" href="${escapeHtml(href)}"${title && ` title="${escapeHtml(title)}"`} />`;
}

function avatar(text: string, context: Context): string {
  const [, variable] = /\buser=([\w.]+)/.exec(text) ?? [];
  const user = escapeHtml(variable ? textAt(context, variable) || variable : text.replace(/^@|\s.*/gs, ""));
  const size = Number(/\bsize=(\d+)/i.exec(text)?.[1] ?? 40);
  const at = (scale: number): string => `https://avatars.githubusercontent.com/${user}?v=3&amp;s=${size * scale}`;
  const lazy = text.includes("lazy=true") ? "data-" : "";
  const sources = `${lazy}src="${at(1)}" ${lazy}srcset="${[1, 2, 3, 4].map((scale) => `${at(scale)} ${scale}x`).join(", ")}"`;
  return `<img class="avatar${size < 48 ? " avatar-small" : ""}" alt="${user}" width="${size}" height="${size}" ${sources} />`;
}

function gist(text: string, context: Context): string {
  const [id, file] = text.split(/\s+/).map((word) => textAt(context, word) || word);
  if (!id) throw new InputError(error("bad-liquid", "{% gist %} needs the id of a gist"));
  return `<script src="${escapeHtml(`https://gist.github.com/${id}.js${file ? `?file=${file}` : ""}`)}"> </script>`;
}

function editLink(text: string, context: Context): string {
  const [repository, branch, folder] = ["repository_url", "source.branch", "source.path"].map((key) =>
    textAt(context, `site.github.${key}`),
  );
  const file = `${folder}/${textAt(context, "page.path")}`.replace(/^\/+/, "");
  const href = repository ? `${repository}/edit/${branch}/${file}` : "";
  const [, , label] = /(["'])(.*)\1/.exec(text) ?? [];
  return label ? `<a href="${escapeHtml(href)}">${label}</a>` : href;
}

/** A figure on lines of its own, which is what a Jekyll site's styles expect. The code is coloured later. */
class HighlightTag extends PairedTag {
  *render(context: Context): Rendering {
    const language = escapeHtml(this.token.args.split(/\s/)[0]?.toLowerCase() ?? "");
    const marked = /\b(?:mark|hl)_lines=["']([\d ]+)/.exec(this.token.args)?.[1];
    const code = escapeHtml((yield* renderTemplates(this.body, context)).replace(/^[\r\n]+|[\r\n]+$/g, ""));
    const numbered = /\slinenos\b/.test(this.token.args) ? ' data-first-line="1"' : "";
    const opening = `<pre${marked ? ` data-marked="${marked}"` : ""}${numbered}><code class="language-${language}" data-lang="${language}">`;
    return `\n<figure class="highlight">${opening}${code}</code></pre></figure>\n`;
  }
}

/** Prints its body, unless that is what it printed the last time. */
class IfChangedTag extends PairedTag {
  *render(context: Context): Rendering {
    const [text, last] = [yield* renderTemplates(this.body, context), context.getRegister<unknown>("ifchanged")];
    context.setRegister("ifchanged", text);
    return text === last ? "" : text;
  }
}

/** Jekyll's own tags, and those of the plugins that GitHub Pages offers. */
export const RUBY_TAGS: Liquid["tags"] = {
  link: tagOf(link),
  post_url: tagOf(link),
  highlight: HighlightTag,
  ifchanged: IfChangedTag,
  seo: SeoTag,
  feed_meta: tagOf(feedMeta),
  avatar: tagOf(avatar),
  gist: tagOf(gist),
  github_edit_link: tagOf(editLink),
};
