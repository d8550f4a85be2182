import { STATUS_CODES } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import pLimit from "p-limit";
import { isAllowed, refusalOf } from "./addresses.ts";
import { Host } from "./hosts.ts";
import { type Reply, request } from "./request.ts";

/** Why a URL is not known to be good. Only `broken` is certain. */
export interface Trouble {
  kind: "broken" | "unsure" | "refused";
  /** Follows the URL in a sentence. */
  reason: string;
}

export interface AskOptions {
  allowHosts: string[];
  /** For each request, in milliseconds. */
  timeout: number;
  retries: number;
}

const IN_ALL = 24;
const MOST_REDIRECTS = 10;
const FIRST_PAUSE = 500;
const LONGEST_PAUSE = 60_000;

/** `Retry-After` holds seconds or a date. */
function pauseAskedFor({ headers }: Reply): number | undefined {
  const value = headers["retry-after"]?.trim() ?? "";
  const pause = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isNaN(pause) ? undefined : Math.max(0, pause);
}

function mayPass({ status }: Reply): boolean {
  return status === 0 || status === 408 || status === 429 || (status >= 500 && status < 600);
}

function troubleOf({ status, failure }: Reply): Trouble | undefined {
  if (status >= 200 && status < 300) return undefined;
  if (status > 0) {
    const reason = `answers ${status} ${STATUS_CODES[status] ?? ""}`.trim();
    return { kind: status === 404 || status === 410 ? "broken" : "unsure", reason };
  }
  const { name, code, cause, message } = (failure ?? {}) as NodeJS.ErrnoException & { cause?: NodeJS.ErrnoException };
  const why = cause?.code ?? code ?? cause?.message ?? message;
  if (name === "TimeoutError" || /TIMEOUT|TIMEDOUT/.test(String(why))) return { kind: "unsure", reason: "timed out" };
  return { kind: "unsure", reason: `cannot be reached (${why})` };
}

/** Asks other hosts, for each URL once, also when several redirects lead to it. */
export class Asker {
  readonly #options: AskOptions;
  readonly #inTurn = pLimit(IN_ALL);
  readonly #hosts = new Map<string, Host>();
  readonly #refusals = new Map<string, Promise<string | undefined>>();
  readonly #replies = new Map<string, Promise<Reply>>();
  /** The answers of hosts that asked for a longer pause than a check can wait. They are not asked again. */
  readonly #closed = new Map<string, Reply>();

  constructor(options: AskOptions) {
    this.#options = options;
  }

  async ask(start: string): Promise<Trouble | undefined> {
    if (!URL.canParse(start)) return { kind: "broken", reason: "is not a valid address" };
    let url = new URL(start);
    for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
      // Fetch refuses a URL that holds a password, and a fragment is never sent.
      url.username = url.password = url.hash = "";
      const via = hops > 0 ? `redirects to ${url.href}, which ` : "";
      let reply: Reply;
      try {
        const refusal = await this.#refusalOf(url);
        if (refusal) return { kind: "refused", reason: `${via}was refused: ${refusal}` };
        if (!this.#replies.has(url.href)) this.#replies.set(url.href, this.#askPatiently(url));
        reply = await (this.#replies.get(url.href) as Promise<Reply>);
      } catch (failure) {
        reply = { status: 0, headers: {}, failure };
      }
      const { location } = reply.headers;
      if (reply.status < 300 || reply.status >= 400 || !location || !URL.canParse(location, url.href)) {
        const trouble = troubleOf(reply);
        return trouble && { ...trouble, reason: via + trouble.reason };
      }
      url = new URL(location, url);
    }
    // Sites that want a cookie do this too, and work in a browser.
    return { kind: "unsure", reason: "redirects in a loop" };
  }

  #refusalOf({ protocol, host, href }: URL): Promise<string | undefined> {
    const refusal = this.#refusals.get(protocol + host) ?? refusalOf(href, this.#options);
    this.#refusals.set(protocol + host, refusal);
    return refusal;
  }

  async #askPatiently(url: URL): Promise<Reply> {
    const { timeout, retries, allowHosts } = this.#options;
    const host = this.#hosts.get(url.host) ?? new Host();
    this.#hosts.set(url.host, host);
    const once = async (): Promise<Reply> => {
      const reply = this.#closed.get(url.host) ?? (await request(url.href, timeout, isAllowed(url, allowHosts)));
      const pause = mayPass(reply) ? pauseAskedFor(reply) : undefined;
      if (pause !== undefined && pause > LONGEST_PAUSE) this.#closed.set(url.host, reply);
      else if (pause !== undefined) host.pause(pause);
      return reply;
    };
    for (let attempt = 0; ; attempt++) {
      const reply = await host.ask(() => this.#inTurn(once));
      if (!mayPass(reply) || attempt >= retries || this.#closed.has(url.host)) return reply;
      if (pauseAskedFor(reply) === undefined) await sleep(Math.min(FIRST_PAUSE * 2 ** attempt, LONGEST_PAUSE));
    }
  }
}
