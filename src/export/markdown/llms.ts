import type { Site } from "../../data/site.ts";

export interface TwinHeader {
  title: string;
  description?: string;
  url: string;
}

export interface TwinSection {
  title: string;
  twins: { address: string; markdown: Buffer }[];
}

/** Front matter whose values are JSON, so that listing hundreds of twins needs no YAML parser. */
export function writeTwinHeader(header: TwinHeader): string {
  const lines = Object.entries(header).flatMap(([key, value]) => (value ? `${key}: ${JSON.stringify(value)}\n` : []));
  return `---\n${lines.join("")}---\n\n`;
}

function readTwinHeader(markdown: Buffer): Partial<TwinHeader> {
  const lines = markdown.toString("utf8", 0, markdown.indexOf("\n---\n")).matchAll(/\n(\w+): ("[^\n]*")/g);
  return Object.fromEntries([...lines].map(([, key, value = ""]) => [key, JSON.parse(value)]));
}

function asText(value: string): string {
  return value
    .replace(/\s+/g, " ")
    .replace(/[\\[\]]|<(?=\S)/g, "\\$&")
    .trim();
}

function introduction({ settings }: Site): string {
  const summary = settings.description ? `\n> ${asText(settings.description)}\n` : "";
  return `# ${asText(settings.title || "Documentation")}\n${summary}`;
}

/** The list of twins, in the form that llmstxt.org describes. */
export function llmsIndex(site: Site, sections: readonly TwinSection[]): string {
  const lists = sections.map(({ title, twins }) => {
    const entries = twins.map(({ address, markdown }) => {
      const { title: name = address, description } = readTwinHeader(markdown);
      const target = address.replaceAll("(", "%28").replaceAll(")", "%29");
      return `- [${asText(name)}](${target})${description ? `: ${asText(description)}` : ""}\n`;
    });
    return `\n## ${asText(title)}\n\n${entries.join("")}`;
  });
  return introduction(site) + lists.join("");
}

export function llmsFull(site: Site, sections: readonly TwinSection[]): Buffer {
  const gap = Buffer.from("\n");
  const twins = sections.flatMap((section) => section.twins.flatMap(({ markdown }) => [gap, markdown]));
  return Buffer.concat([Buffer.from(introduction(site)), ...twins]);
}
