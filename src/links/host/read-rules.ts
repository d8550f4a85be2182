import * as z from "zod";
import { attempt, messageOf, type Place, type Report, warning } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import type { Rule } from "./redirect-rules.ts";

const NETLIFY_SETTINGS = "netlify.toml";
const ADDRESS = /^(\/|https?:\/\/)/i;
const USUAL_STATUS = 301;

function badRedirect(problem: string, place: Place, example: string): ReturnType<typeof warning> {
  return warning("bad-redirect", `Netlify will skip this redirect: ${problem}`, place, `Write it like ${example}.`);
}

/** A rule, nothing for one that holds only for some readers, or what is wrong with the line. */
function ruleOfLine([from = "", ...words]: string[]): Rule | undefined | string {
  const query: Rule["query"] = {};
  while (/^[^/:]+=/.test(words[0] ?? "")) {
    const [name = "", value = ""] = words.shift()?.split("=") ?? [];
    query[name] = value;
  }
  // `/members/* 200! Role=member` serves each path as it is.
  const to = /^\d{3}!?$/.test(words[0] ?? "") && from.endsWith("/*") ? `${from.slice(0, -1)}:splat` : words.shift();
  const [status = String(USUAL_STATUS), ...conditions] = words;
  if (!ADDRESS.test(from)) return `${from} starts with neither / nor https://`;
  if (!to) return "it has no target";
  if (!ADDRESS.test(to)) return `${to} starts with neither / nor https://`;
  if (!/^\d{3}!?$/.test(status)) return `${status} is not a status`;
  if (conditions.some((condition) => !/^sign(ed)?=/i.test(condition))) return undefined;
  return { from, to, status: Number.parseInt(status, 10), forced: status.endsWith("!"), query };
}

/** The rules of a `_redirects` file that hold for every reader. */
export function rulesOfRedirectsFile(text: string, file: string, report: Report): Rule[] {
  return text.split(/\r\n?|\n/).flatMap((line, at) => {
    const written = line.replace(/(^|\s)#.*/, "").trim();
    const rule = written ? ruleOfLine(written.split(/\s+/)) : undefined;
    if (typeof rule !== "string") return rule ?? [];
    report(badRedirect(rule, { file, line: at + 1 }, "`/old/ /new/ 301`"));
    return [];
  });
}

const table = z.object({
  from: z.string(),
  to: z.string(),
  status: z.coerce.number().default(USUAL_STATUS),
  force: z.boolean().default(false),
  query: z.record(z.string(), z.coerce.string()).default({}),
  conditions: z.record(z.string(), z.unknown()).default({}),
});

/** The `[[redirects]]` of the site's `netlify.toml` that hold for every reader. */
export async function rulesOfNetlifySettings(files: SiteFiles, report: Report): Promise<Rule[]> {
  const file = NETLIFY_SETTINGS;
  const text = attempt(() => (files.exists(file) ? files.read(file) : ""), report, { file });
  if (!text?.includes("redirects")) return [];
  const { parse } = await import("smol-toml");
  let redirects: unknown;
  try {
    ({ redirects } = parse(text));
  } catch (thrown) {
    const place = { file, line: (thrown as { line?: number }).line ?? 1 };
    const hint = "Mend it. Until then, links that need its redirects count as broken.";
    report(warning("bad-redirect", messageOf(thrown).split("\n")[0] ?? "", place, hint));
  }
  const lines = text.split("\n").flatMap((line, at) => (/^\s*\[\[\s*redirects\s*\]\]/.test(line) ? at + 1 : []));
  return [redirects ?? []].flat().flatMap((written, at) => {
    const { data, error } = table.safeParse(written);
    if (!data) {
      const problem = `its ${String(error.issues[0]?.path[0] ?? "table")} is missing or wrong`;
      report(badRedirect(problem, { file, line: lines[at] ?? 1 }, '`from = "/old/"`, then `to = "/new/"`'));
      return [];
    }
    const { from, to, status, force: forced, query, conditions } = data;
    return Object.keys(conditions).length > 0 ? [] : { from, to, status, forced, query };
  });
}
