import { deserialize, serialize } from "node:v8";
import type { Place, Report } from "../diagnostics/diagnostic.ts";
import { digest } from "../files/digest.ts";

type Path = readonly PropertyKey[];

interface Parsed {
  value: unknown;
  placeOf: (path: Path) => Place;
}

/** A file's value, and the lines of those parts that were asked for. */
interface Stored {
  value: Uint8Array;
  file?: string;
  lines: Map<string, number | undefined>;
}

let current: YamlStore | undefined;

export function currentYamlStore(): YamlStore | undefined {
  return current;
}

/** Keeps parsed YAML from one build to the next. Parsing nav files is a third of a build in which little has changed. */
export class YamlStore {
  readonly #known: Map<string, Stored>;
  readonly #used = new Map<string, Stored>();
  #changed = false;

  constructor(bytes?: Uint8Array) {
    this.#known = bytes ? deserialize(bytes) : new Map();
  }

  /** What is worth storing, or nothing when it is what was given. */
  get toStore(): Uint8Array | undefined {
    return this.#changed || this.#used.size < this.#known.size ? serialize(this.#used) : undefined;
  }

  /** Serves all the YAML that a synchronous job parses. */
  during<T>(job: () => T): T {
    current = this;
    try {
      return job();
    } finally {
      current = undefined;
    }
  }

  parse(name: string, text: string, report: Report, parse: (report: Report) => Parsed): Parsed {
    const key = digest(name, text);
    let parsed: Parsed | undefined;
    let stored = this.#known.get(key);
    if (!stored) {
      let isClean = true;
      parsed = parse((diagnostic) => {
        isClean = false;
        report(diagnostic);
      });
      // The cache holds nothing that may be restricted.
      if (!isClean || /udienc/i.test(text)) return parsed;
      stored = { value: serialize(parsed.value), lines: new Map() };
      this.#changed = true;
    }
    const entry = stored;
    this.#used.set(key, entry);
    const placeOf = (path: Path): Place => {
      const asked = path.join("\0");
      if (entry.file === undefined || !entry.lines.has(asked)) {
        parsed ??= parse(report);
        const { file, line } = parsed.placeOf(path);
        entry.file = file;
        entry.lines.set(asked, line);
        this.#changed = true;
      }
      return { file: entry.file, line: entry.lines.get(asked) };
    };
    return { value: parsed ? parsed.value : deserialize(entry.value), placeOf };
  }
}
