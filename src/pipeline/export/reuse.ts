import type { FileReader } from "../../files/file-reader.ts";
import type { Body } from "../../render/body.ts";
import { planKeyOf } from "../page-keys.ts";
import type { Run } from "../run.ts";

interface Stored<T> {
  reads: [file: string, fingerprint: string][];
  value: T;
}

/** Keeps what was made from some pages for as long as the plan and the files that they read stay the same. */
export class Reuse<T> {
  readonly #run: Run;
  readonly #key: string;

  constructor(run: Run) {
    [this.#run, this.#key] = [run, planKeyOf(run)];
  }

  read(name: string): T | undefined {
    const { cache, project } = this.#run;
    const stored = cache.read<Stored<T>>(name, this.#key);
    const isFresh = stored?.reads.every(([file, fingerprint]) => project.files.fingerprint(file) === fingerprint);
    return isFresh ? stored?.value : undefined;
  }

  write(name: string, value: T, bodies: readonly Body[], ...readers: FileReader[]): void {
    const { cache, project } = this.#run;
    const mayChange = ({ liquid, converted }: Body): boolean => liquid.dated || converted.asciidoc?.dated === true;
    const namesRestricted = ({ links }: Body): boolean => links.some(({ hidden }) => hidden?.reason === "audience");
    if (project.code || bodies.some((body) => mayChange(body) || namesRestricted(body))) {
      cache.remove(name);
      return;
    }
    const asked = new Set([...readers, ...bodies.map(({ reader }) => reader)].flatMap((reader) => [...reader.asked]));
    cache.write(name, this.#key, { reads: [...asked].map((file) => [file, project.files.fingerprint(file)]), value });
  }
}
