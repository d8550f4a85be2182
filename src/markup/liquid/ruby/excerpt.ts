const BLOCK_TAG = /\{%-?\s*(end)?(if|unless|case|for|tablerow|capture|comment|raw|highlight|if_version|if_audience)\b/g;
const LINK_DEFINITION = /^ {0,3}(\[[^\]]+\]):.+$/gm;

/** The start of a text, with what it needs to stand alone: the end tags of its open blocks, and its links' addresses. */
export function excerptOf(text: string, separator: string): string {
  const end = text.indexOf(separator);
  if (end < 0) return text;
  const [head, tail] = [text.slice(0, end), text.slice(end)];
  const open: string[] = [];
  for (const [, closes, name = ""] of head.matchAll(BLOCK_TAG)) {
    if (closes && open.at(-1) === name) open.pop();
    else if (!closes && open.at(-1) !== "raw") open.push(name);
  }
  const endTags = open.reverse().map((name) => `\n{% end${name} %}`);
  // A definition that stands in a condition may be for another audience.
  const unconditional = tail.replace(/\{%-?\s*if_audience\b.*/s, "");
  const definitions = [...unconditional.matchAll(LINK_DEFINITION)].flatMap(([line, label = ""]) =>
    head.includes(label) ? line : [],
  );
  return head + endTags.join("") + (definitions.length > 0 ? `\n\n${definitions.join("\n")}` : "");
}
