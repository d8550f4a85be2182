import type { Site } from "../../data/site.ts";
import type { Body } from "../../render/body.ts";
import { oneLine } from "../html-tree.ts";
import { addressOf, publishedUrl } from "../links.ts";
import { writeTwinHeader } from "./llms.ts";
import { markdownOf } from "./to-markdown.ts";

/** A page for machines. Its links hold wherever it is pasted, and it tells no more than the page itself does. */
export function twinOf(site: Site, body: Body, description: string): string {
  const { page, title } = body;
  const header = writeTwinHeader({ title, description: oneLine(description), url: addressOf(site, page.url) });
  return header + markdownOf(body, (href) => (href.startsWith("#") ? href : publishedUrl(site, page, href)));
}
