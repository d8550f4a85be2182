import { DomHandler } from "domhandler";
import GithubSlugger from "github-slugger";
import { Parser } from "htmlparser2";
import type { Body } from "../../render/body.ts";
import { titledHtml } from "../html-tree.ts";
import { rewriteUrls, type UrlRewriter } from "../links.ts";
import { blocksOf } from "./blocks.ts";
import type { Context } from "./context.ts";
import { writeMarkdown } from "./write.ts";

/** Highlighting makes most of a page's elements, and means nothing in Markdown. */
const HIGHLIGHTED = /<span class="t-[a-z]+">([^<]*)<\/span>/g;

type Content = Pick<Body, "html" | "title" | "headings"> & Partial<Pick<Body, "page">>;

/** A page's content as GitHub-flavoured Markdown, under its title. */
export function markdownOf(body: Content, rewrite: UrlRewriter): string {
  const tree = new DomHandler(null, null, (element) => rewriteUrls(element, rewrite));
  new Parser(tree).end(titledHtml(body).replace(HIGHLIGHTED, "$1"));
  // An AsciiDoc id does not follow its heading, so it must outlive a reviewer's rewording.
  const slugger = body.page?.markup === "asciidoc" ? undefined : new GithubSlugger();
  const context: Context = { blocks: (nodes) => blocksOf(nodes, context), slugger };
  return writeMarkdown({ type: "root", children: context.blocks(tree.root.children) });
}
