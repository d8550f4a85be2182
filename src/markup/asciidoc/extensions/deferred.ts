// Asciidoctor.js 4 made parsing and converting asynchronous, and code for versions 2 and 3 does not wait.
// While such code runs, those calls are queued, and a mark stands for each result until it is there.

import { mustAwait } from "./advice.ts";

type Fields = Record<PropertyKey, unknown>;

const [OPEN, CLOSE] = ["\uFDD8", "\uFDD9"];
const MARK = new RegExp(`${OPEN}(\\d+)${CLOSE}`, "g");
/** Where a node keeps text that an extension may have given it. */
const TEXTS = ["lines", "text", "target"];
/** A loop that waits for a result to change would never end. */
const MOST_CALLS = 20_000;

interface Call {
  result?: { value: unknown };
  /** Made where the code took the mark, and dropped once the mark is found again. */
  unfilled?: Error;
}

export const hasMark = (text: string): boolean => text.includes(OPEN);

let current: DeferredCalls | undefined;

/** The queue of the function that is running, unless that is Asciidoctor itself or waits as it should. */
export function runningCalls(): DeferredCalls | undefined {
  return current;
}

export class DeferredCalls {
  /** The nodes in whose text the function may have put a mark. */
  readonly nodes = new Set<object>();
  readonly #calls: Call[] = [];
  readonly #standIns = new WeakSet<object>();
  readonly #awaitable = new Set<Fields>();
  #queue: Promise<unknown> = Promise.resolve();

  /** Gives the function's result, or a promise of it if there is something to wait for. */
  run(code: () => unknown, waits: boolean, nodesAround: () => object[] = () => []): unknown {
    const outer = current;
    current = waits ? undefined : this;
    try {
      const result = code();
      for (const node of this.#awaitable) delete node.then;
      return this.#calls.length === 0 ? result : this.#finish(result, nodesAround);
    } finally {
      current = outer;
    }
  }

  /** Lets a node stand for the result of the last call, for as long as the function runs. It may await either. */
  makeAwaitable(node: object): void {
    const done = this.#queue.then(() => node);
    done.catch(() => {});
    // biome-ignore lint/suspicious/noThenProperty: it is meant to be awaited
    Object.defineProperty(node, "then", { value: done.then.bind(done), configurable: true });
    this.#awaitable.add(node as Fields);
  }

  /**
   * Queues a call. What it gives can be awaited, returned or joined to other text, and says so if it is used otherwise.
   * With `onlyAwaited`, it is also a fault to leave it unused, since the code may have tested it.
   */
  defer(name: string, job: () => unknown, { onlyAwaited = false } = {}): object {
    if (this.#calls.length > MOST_CALLS) throw mustAwait(name);
    const call: Call = { unfilled: onlyAwaited ? mustAwait(name) : undefined };
    const mark = `${OPEN}${this.#calls.push(call) - 1}${CLOSE}`;
    const done = this.#queue.then(async () => {
      this.#fillNodes();
      call.result = { value: await job() };
      return call.result.value;
    });
    // The function may throw before anything awaits the queue.
    done.catch(() => {});
    this.#queue = done;
    const asText = (): string => {
      if (call.result) return String(call.result.value);
      call.unfilled ??= mustAwait(name);
      return mark;
    };
    const standIn = new Proxy(done, {
      get: (_, key) => {
        if (key === "then" || key === "catch" || key === "finally") {
          if (onlyAwaited) call.unfilled = undefined;
          return done[key].bind(done);
        }
        if (key === Symbol.toPrimitive || key === "toString") return asText;
        if (key === "constructor") return Object;
        if (!call.result) throw mustAwait(name);
        const found = (Object(call.result.value) as Fields)[key];
        return typeof found === "function" ? found.bind(call.result.value) : found;
      },
      ownKeys() {
        throw mustAwait(name);
      },
    });
    this.#standIns.add(standIn);
    return standIn;
  }

  /** An argument that may be a queued result, as text. */
  asText(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((one) => this.asText(one));
    return this.#standIns.has(value as object) ? String(value) : value;
  }

  /** A text, or a list of them, with each result that is there in place of its mark. */
  fill(value: unknown): unknown {
    const text = this.asText(value);
    if (Array.isArray(text)) return text.map((one) => this.fill(one));
    if (typeof text !== "string") return text;
    return text.replace(MARK, (mark, index: string) => {
      const call = this.#calls[Number(index)];
      if (!call?.result) return mark;
      call.unfilled = undefined;
      return String(call.result.value);
    });
  }

  #fillNodes(): void {
    const fillIn = (holder: Fields, key: string): void => {
      const value = holder[key];
      const isOpen = (one: unknown): boolean =>
        this.#standIns.has(one as object) || (typeof one === "string" && hasMark(one));
      if ([value].flat().some(isOpen)) holder[key] = this.fill(value);
    };
    for (const node of this.nodes as Set<Fields>) {
      for (const key of TEXTS) fillIn(node, key);
      for (const key of Object.keys(node.attributes ?? {})) fillIn(node.attributes as Fields, key);
      if (typeof node.rawTitle === "string" && hasMark(node.rawTitle)) node.title = this.fill(node.rawTitle);
    }
  }

  async #finish(returned: unknown, nodesAround: () => object[]): Promise<unknown> {
    const [result] = await Promise.all([returned, this.#queue]);
    for (const node of [...nodesAround(), ...(typeof result === "object" && result ? [result] : [])])
      this.nodes.add(node);
    this.#fillNodes();
    const filled = this.fill(result);
    // A mark that is gone was encoded, cut or compared, so the result would be wrong.
    const lost = this.#calls.find(({ unfilled }) => unfilled);
    if (lost) throw lost.unfilled;
    return filled;
  }
}

/** An `async` function, or one that chains promises, was written for version 4. */
export function waitsForPromises(code: unknown): boolean {
  return typeof code === "function" && (code.constructor.name === "AsyncFunction" || /\.then\(/.test(String(code)));
}
