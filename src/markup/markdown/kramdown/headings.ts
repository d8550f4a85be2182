import { elementOf, type Node, nodeOf, type Reading, setAttribute } from "./tree.ts";

const NOT_IN_GITHUB_ID = /[^\p{Alphabetic}\p{M}\p{Nd}\p{Pc} \t-]/gu;

export function textOf({ kind, text, children }: Node): string {
  return /^(text|symbol|code|formula)$/.test(kind) ? text : children.map(textOf).join("");
}

/** kramdown's own ids start with a letter, and have only ASCII. */
export function plainId(text: string): string {
  return text
    .replace(/^[^a-zA-Z]+|[^a-zA-Z\d -]/g, "")
    .replaceAll(" ", "-")
    .toLowerCase();
}

/** Ruby lowers each letter by itself, so it has no final sigma. */
const githubId = (text: string): string =>
  text.replaceAll("Σ", "σ").toLowerCase().replace(NOT_IN_GITHUB_ID, "").replace(/[ \t]/g, "-");

/** Gives headings their ids in turn. Those inside HTML get kramdown's own, even where the others get GitHub's. */
export function headingNamer({ options }: Reading): (heading: Node, isInHtml: boolean) => void {
  const counts = new Map<string, number>();
  return (heading, isInHtml) => {
    if (!options.autoIds || heading.attributes?.has("id")) return;
    const asGithub = options.github && !isInHtml;
    const text = options.github ? textOf(heading) : heading.text;
    const id = asGithub ? githubId(text) : plainId(text) || "section";
    const earlier = counts.get(`${asGithub} ${id}`) ?? 0;
    counts.set(`${asGithub} ${id}`, earlier + 1);
    setAttribute(heading, "id", options.idPrefix + id + (earlier ? `-${earlier}` : ""));
  };
}

function levelsOf(written: string): number[] {
  const [from = 1, to] = written.split("..").map(Number);
  return to ? [1, 2, 3, 4, 5, 6].filter((level) => level >= from && level <= to) : written.split(",").map(Number);
}

function withoutLinks(spans: Node[]): Node[] {
  return spans.flatMap((span) => {
    const children = withoutLinks(span.children);
    return span.kind === "note" ? [] : span.tag === "a" ? children : { ...span, children };
  });
}

/** What takes the place of the list that has `{:toc}`. */
export function contentsOf(marked: Node, headings: Node[], { options }: Reading): Node {
  const contents = { ...marked, children: [] as Node[] };
  const prefix = marked.attributes?.get("id") ?? "markdown-toc";
  setAttribute(contents, "id", prefix);
  const levels = levelsOf(options.tocLevels);
  const above: { level: number; item: Node }[] = [];
  for (const { tag, attributes, children } of headings) {
    const [id, level] = [attributes?.get("id"), Number(tag[1])];
    if (id === undefined || !levels.includes(level) || /\bno_toc\b/.test(attributes?.get("class") ?? "")) continue;
    const link = elementOf("a", { href: `#${id}`, id: `${prefix}-${id}` }, withoutLinks(children));
    const item = elementOf("li", {}, [nodeOf("element", "p", "", { children: [link], holdsSpans: true, bare: true })]);
    while ((above.at(-1)?.level ?? 0) >= level) above.pop();
    const outer = above.at(-1)?.item.children;
    if (outer) outer[1] ??= elementOf(marked.tag);
    (outer?.[1] ?? contents).children.push(item);
    above.push({ level, item });
  }
  return contents.children.length > 0 ? contents : nodeOf("end");
}
