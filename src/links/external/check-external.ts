import type { Site } from "../../data/site.ts";
import { present } from "../../data/validate.ts";
import { type Diagnostic, error, warning } from "../../diagnostics/diagnostic.ts";
import { digest } from "../../files/digest.ts";
import { type Cause, narrow, type Use } from "../causes.ts";
import { formatTarget } from "../target.ts";
import { aboutSpot, explainUnrendered } from "../wording.ts";
import { Asker, type Trouble } from "./ask.ts";

/** When each URL last gave a good answer. It is named by its digest, so that the cache holds no URL. */
export type GoodAnswers = Record<string, number>;

interface HostsReport {
  broken: Cause[];
  /** Those that may pass, and those that were not asked. */
  unsure: Cause[];
  explain: (cause: Cause) => Diagnostic;
}

const DAY = 24 * 60 * 60 * 1000;

/** Asks for each URL that has no recent good answer, and brings `good` up to date. */
async function troublesOf(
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

/** Asks other hosts for the links among these causes that lead to them. */
export async function askHosts(
  causes: readonly Cause[],
  site: Site,
  good: GoodAnswers,
  onAnswer: (done: number, total: number) => void,
): Promise<HostsReport> {
  const urls = causes.flatMap(({ uses }) =>
    uses.flatMap(({ target }) => (target.kind === "external" ? target.url : [])),
  );
  const troubles = await troublesOf([...new Set(urls)], site, good, onAnswer);
  const troubleOf = ({ target }: Use): Trouble | undefined =>
    target.kind === "external" ? troubles.get(target.url) : undefined;
  const explain = ({ spot, uses }: Cause): Diagnostic => {
    const [first] = uses as [Use];
    const { kind, reason } = troubleOf(first) as Trouble;
    const [make, code, advice] = KINDS[kind];
    const unrendered = explainUnrendered(first.href);
    const hint = [unrendered?.hint ?? advice, ...aboutSpot(spot)].join(" ");
    const message = unrendered?.message ?? `${formatTarget(first.target)} ${reason}`;
    return { ...make(code, message, spot, hint), pages: uses.flatMap(({ pages }) => pages) };
  };
  return {
    broken: narrow(causes, (use) => troubleOf(use)?.kind === "broken"),
    unsure: narrow(causes, (use) => troubleOf(use) !== undefined && troubleOf(use)?.kind !== "broken"),
    explain,
  };
}
