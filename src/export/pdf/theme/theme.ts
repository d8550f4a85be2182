import { groupBy } from "../../../data/group-by.ts";
import { type Place, type Report, warning } from "../../../diagnostics/diagnostic.ts";

interface Setting {
  value: unknown;
  /** Its key as the writer nested it, such as `base.font-size`. */
  written: string;
  place: Place;
}

/** The keys of an Asciidoctor PDF theme, flat and with `_` between their words. It knows which were never asked for. */
export class Theme {
  readonly file: string | undefined;
  /** Where its images are. */
  readonly folder: string;
  /** The font catalog: a file, or a file for each style, by family. */
  readonly fonts = new Map<string, { faces: unknown; place: Place }>();
  readonly #settings = new Map<string, Setting>();
  readonly #taken = new Set<string>();
  readonly #report: Report;

  constructor(report: Report, file: string | undefined, folder: string) {
    [this.#report, this.file, this.folder] = [report, file, folder];
  }

  get keys(): string[] {
    return [...this.#settings.keys()];
  }

  set(key: string, setting: Setting): void {
    this.#settings.set(key, setting);
  }

  has(key: string): boolean {
    return this.#settings.has(key);
  }

  placeOf(key: string): Place {
    return this.#settings.get(key)?.place ?? { file: this.file ?? "" };
  }

  take(key: string): unknown {
    this.#taken.add(key);
    return this.#settings.get(key)?.value;
  }

  /** A key's value as `convert` gives it. A value that it refuses is reported, with what was `expected`. */
  as<T>(key: string, convert: (value: unknown) => T | undefined, expected: string): T | undefined {
    const value = this.take(key);
    if (value === undefined || value === null) return undefined;
    const converted = convert(value);
    // A variable that is missing has its own warning.
    if (converted === undefined && !String(value).includes("$")) {
      const { written, place } = this.#settings.get(key) as Setting;
      this.warn(`${written} cannot be ${JSON.stringify(value)}, so it has no effect`, place, `Write ${expected}.`);
    }
    return converted;
  }

  warn(message: string, place: Place, hint: string): void {
    this.#report(warning("bad-pdf-theme", message, place, hint));
  }

  /** Call it last. It names the keys that nothing took, in one warning for each category. */
  reportUnhonoured(): void {
    const left = [...this.#settings].filter(([key]) => !this.#taken.has(key)).map(([, setting]) => setting);
    for (const settings of groupBy(left, ({ written, place }) => `${place.file} ${written.split(".")[0]}`).values()) {
      const names = settings.map(({ written }) => written).join(", ");
      const message = `The PDF theme's ${names} ${settings.length > 1 ? "have" : "has"} no effect`;
      const hint = "To change what a theme cannot, name a stylesheet in the setting export.pdf.stylesheet.";
      this.#report(warning("ignored-config", message, settings[0]?.place, hint));
    }
  }
}
