const META = /^ {0,3}[\w-]+:.*(?:\n(?: {0,3}[\w-]+:| {4}|\t).*\S.*|\n {0,3}[\w-]+: *(?=\n|$))*(?:\n|$)/;

/** The `Key: value` lines that may start a page in place of front matter. They are its data, and not its text. */
export function leadingMeta(text: string): { length: number; data: Record<string, string> } {
  const [lines = ""] = META.exec(text) ?? [];
  const entries = lines.replace(/\n(?: {4}|\t)\s*/g, " ").matchAll(/^ *([\w-]+):(.*)/gm);
  return {
    length: lines.length,
    data: Object.fromEntries([...entries].map(([, key = "", value = ""]) => [key.toLowerCase(), value.trim()])),
  };
}
