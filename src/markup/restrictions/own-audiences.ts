import { audienceTags } from "../../data/audiences.ts";
import { parseFrontMatter, splitFrontMatter } from "../../data/front-matter.ts";
import { attempt } from "../../diagnostics/diagnostic.ts";
import { THEME } from "../../files/folders.ts";

const TITLE = /^= /m;
const ENTRY = /^:page-audiences:(.*)/im;
const ignore = (): void => {};

/**
 * The audiences that a file restricts itself to, which hold when another page includes it too.
 * A file of attributes has no title, and sets them for the page that includes it instead.
 */
export function ownAudiences(text: string, file: string): string[] {
  if (file.startsWith(THEME) || !text.includes("audiences")) return [];
  const written = attempt(() => parseFrontMatter(text, file, ignore).value.audiences, ignore);
  const { body } = splitFrontMatter(text);
  const title = body.search(TITLE);
  const blank = body.indexOf("\n\n", title);
  const header = title < 0 ? "" : body.slice(0, blank < 0 ? undefined : blank);
  const isConditional = /^(ifn?def|ifeval)::.*^:page-audiences:.*^endif::/ms.test(header);
  return audienceTags(written ?? (isConditional ? undefined : ENTRY.exec(header)?.[1]));
}
