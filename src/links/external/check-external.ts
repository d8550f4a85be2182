import { type Diagnostic, error, warning } from "../../diagnostics/diagnostic.ts";
import { digest } from "../../site/digest.ts";
import type { Site } from "../../site/load-site.ts";
import { present } from "../../site/validate.ts";
import type { Cause } from "../causes.ts";
import { describeVariables } from "../explain.ts";
import { formatTarget } from "../target.ts";
import { Asker, type Trouble } from "./ask.ts";

/** When each URL last gave a good answer. It is named by its digest, so that the cache holds no URL. */
export type GoodAnswers = Record<string, number>;

const DAY = 24 * 60 * 60 * 1000;

/** Asks for each URL that has no recent good answer, and brings `good` up to date. */
export async function askHosts(
  urls: readonly string[],
  { settings }: Site,
  good: GoodAnswers,
  onAnswer: (done: number, total: number) => void,
): Promise<Map<string, Trouble>> {
  const { allow_hosts: allowed, timeout = 15, retries = 2, cache_days: days = 7 } = settings.linkcheck ?? {};
  const allowHosts = present(allowed);
  const asker = new Asker({
    allowHosts,
    timeout: Math.ceil(Math.min(Math.max(timeout, 0.01), 600) * 1000),
    retries: Math.min(retries, 10),
  });
  const now = Date.now();
  for (const [key, time] of Object.entries(good)) if (!(time <= now && now - time < days * DAY)) delete good[key];
  // A host that is no longer allowed is refused again, whatever it once answered.
  const keyOf = (url: string): string => digest(url, ...allowHosts);
  const unknown = urls.filter((url) => good[keyOf(url)] === undefined);
  const troubles = new Map<string, Trouble>();
  let done = 0;
  await Promise.all(
    unknown.map(async (url) => {
      const trouble = await asker.ask(url);
      if (trouble) troubles.set(url, trouble);
      else good[keyOf(url)] = now;
      onAnswer(++done, unknown.length);
    }),
  );
  return troubles;
}

const KINDS = {
  broken: [error, "broken-link", "Mend the link, or take it out."],
  unsure: [
    warning,
    "unreachable-link",
    "This may pass. If the host turns link checkers away, list it under linkcheck.ignore.",
  ],
  refused: [
    warning,
    "refused-link",
    "To have it asked, list the host under linkcheck.allow_hosts. For an example address, use linkcheck.ignore.",
  ],
} as const;

/** `cause` has only the uses that are in `troubles`. The worst of them is reported. */
export function explainExternal({ spot, uses }: Cause, troubles: Map<string, Trouble>): Diagnostic {
  const urls = uses.map(({ target }) => formatTarget(target));
  const url = urls.find((one) => troubles.get(one)?.kind === "broken") ?? urls[0] ?? "";
  const { kind, reason } = troubles.get(url) as Trouble;
  const [make, code, hint] = KINDS[kind];
  const diagnostic = make(code, `${url} ${reason}`, spot, `${hint} ${describeVariables(spot)}`.trim());
  return { ...diagnostic, pages: uses.flatMap(({ pages }) => pages) };
}
