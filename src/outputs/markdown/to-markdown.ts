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

/** A page's content as GitHub-flavoured Markdown, under its title. */
export function markdownOf(body: Pick<Body, "html" | "title" | "headings">, rewrite: UrlRewriter): string {
  const tree = new DomHandler(null, null, (element) => rewriteUrls(element, rewrite));
  new Parser(tree).end(titledHtml(body).replace(HIGHLIGHTED, "$1"));
  const context: Context = { blocks: (nodes) => blocksOf(nodes, context), slugger: new GithubSlugger() };
  return writeMarkdown({ type: "root", children: context.blocks(tree.root.children) });
}
