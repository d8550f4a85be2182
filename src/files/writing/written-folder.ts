import { existsSync, lstatSync, readdirSync } from "node:fs";
import path from "node:path";
import { foldersAbove } from "../paths.ts";
import { removeFile, removeIfEmpty, rename, TEMPORARY } from "./write-file.ts";

/** A symbolic link is `other`. Stemma makes none and follows none. */
type Kind = "file" | "folder" | "other";

const fold = (name: string): string => name.normalize("NFC").toLowerCase();

/**
 * A folder that Stemma fills, and that may hold other people's files too. Names are relative to it, with `/`.
 * Only what a walk of the folder found is ever removed, so no name in a marker can lead outside it.
 */
export class WrittenFolder {
  readonly root: string;
  readonly #entries = new Map<string, Kind>();
  #folded?: Map<string, string>;

  constructor(root: string) {
    this.root = root;
    if (existsSync(root)) this.#walk("");
  }

  get isEmpty(): boolean {
    return this.#entries.size === 0;
  }

  /** The plain files, as the disk spells them. */
  get files(): string[] {
    return [...this.#entries.keys()].filter((name) => this.#entries.get(name) === "file");
  }

  pathOf(name: string): string {
    return path.join(this.root, name);
  }

  /** Those of `names` that are plain files here, as the disk spells them. */
  find(names: Iterable<string>): Set<string> {
    const found = new Set<string>();
    for (const name of names) {
      const spelled = this.#spellingOf(name);
      if (spelled !== undefined && this.#entries.get(spelled) === "file") found.add(spelled);
    }
    return found;
  }

  /** What is not in `own` and would have to go for `names` to be written. */
  obstaclesTo(names: Iterable<string>, own: ReadonlySet<string>): string[] {
    const found = new Set<string>();
    for (const name of names) {
      if (own.has(name)) continue;
      const blocking = [...foldersAbove(name), name]
        .map((step) => this.#spellingOf(step))
        .find((step) => step !== undefined && this.#entries.get(step) !== "folder");
      const itself = this.#spellingOf(name);
      const inTheWay = blocking ? [blocking] : itself ? this.#within(itself) : [];
      for (const one of inTheWay) if (this.#entries.get(one) !== "folder" && !own.has(one)) found.add(one);
    }
    return [...found].sort();
  }

  /** Removes files, and the folders that this empties. */
  remove(names: Iterable<string>): void {
    const leftovers = this.files.filter((name) => TEMPORARY.test(name.slice(name.lastIndexOf("/") + 1)));
    for (const name of [...leftovers, ...names]) {
      if (!this.#entries.delete(name)) continue;
      removeFile(this.pathOf(name));
      for (const folder of foldersAbove(name).reverse()) if (!this.#removeFolder(folder)) break;
    }
  }

  /** Readies the places of files: an empty folder there goes, and a name that differs only in letter case is changed. */
  prepare(names: ReadonlySet<string>): void {
    const wanted = [...names].filter((name) => this.#entries.get(name) !== "file");
    const steps = new Set(this.isEmpty ? [] : wanted.flatMap((name) => [...foldersAbove(name), name]));
    for (const step of steps) {
      const spelled = this.#spellingOf(step);
      if (spelled === undefined) continue;
      if (names.has(step) && this.#entries.get(spelled) === "folder")
        for (const folder of [spelled, ...this.#within(spelled)].reverse()) this.#removeFolder(folder);
      else if (spelled !== step && !names.has(spelled)) rename(this.pathOf(spelled), this.pathOf(step));
    }
  }

  #walk(prefix: string): void {
    for (const entry of readdirSync(this.pathOf(prefix), { withFileTypes: true })) {
      const name = prefix + entry.name;
      const isFolder = entry.isDirectory();
      this.#entries.set(name, isFolder ? "folder" : entry.isFile() ? "file" : "other");
      try {
        if (isFolder && entry.name !== ".git") this.#walk(`${name}/`);
      } catch {
        // A folder that cannot be read, such as lost+found, is not one that Stemma made.
        this.#entries.set(name, "other");
      }
    }
  }

  #within(folder: string): string[] {
    return [...this.#entries.keys()].filter((name) => name.startsWith(`${folder}/`));
  }

  #removeFolder(name: string): boolean {
    return removeIfEmpty(this.pathOf(name)) && this.#entries.delete(name);
  }

  /** On macOS and Windows, `logo.png` finds `Logo.png`. */
  #spellingOf(name: string): string | undefined {
    if (this.#entries.has(name)) return name;
    this.#folded ??= new Map([...this.#entries.keys()].map((one) => [fold(one), one]));
    const other = this.#folded.get(fold(name));
    if (other === undefined || !this.#entries.has(other)) return undefined;
    try {
      return lstatSync(this.pathOf(name)).ino === lstatSync(this.pathOf(other)).ino ? other : undefined;
    } catch {
      return undefined;
    }
  }
}
