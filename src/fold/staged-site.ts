import { reachOf, type Site } from "../data/site.ts";
import { blockers, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { digest } from "../files/digest.ts";
import { SiteFiles } from "../files/files.ts";
import { asFolder } from "../files/folders.ts";
import { planSite } from "../plan/plan-site.ts";
import { SiteLiquid } from "../render/page-liquid.ts";
import { type PlannedSite, Renderer } from "../render/renderer.ts";
import { readStemmaSite } from "../sources/stemma/read.ts";

/** New content by file name. `null` removes a file. */
export type Edits = Map<string, Buffer | null>;

/** A site's settings, and what its own code adds to Liquid and Markdown. */
export type SiteSetup = Pick<PlannedSite, "site" | "extendLiquid" | "markdown">;

export interface StagedSite {
  renderer: Renderer;
  /** What planning found. */
  diagnostics: Diagnostic[];
}

/** A site's files as they would be after some edits. */
export class StagedFiles extends SiteFiles {
  readonly #edits: Edits;

  constructor(site: Site, edits: Edits) {
    super(site.root, reachOf(site));
    this.#edits = edits;
  }

  override locate(file: string): string | undefined {
    return this.#edits.get(file) === null ? undefined : super.locate(file);
  }

  override exists(file: string): boolean {
    return Boolean(this.#edits.get(file)) || super.exists(file);
  }

  override readBytes(file: string, limit?: number): Buffer {
    return this.#edits.get(file) ?? super.readBytes(file, limit);
  }

  override fingerprint(file: string): string {
    const staged = this.#edits.get(file);
    return staged ? digest(staged) : super.fingerprint(file);
  }

  override list(...[folder, report]: Parameters<SiteFiles["list"]>): string[] {
    const added = [...this.#edits.keys()].filter((file) => file.startsWith(asFolder(folder)));
    return [...new Set([...super.list(folder, report), ...added])]
      .filter((file) => this.#edits.get(file) !== null)
      .sort();
  }
}

/** Plans a site as it would be after some edits, without making them. */
export async function stageSite(setup: SiteSetup, edits: Edits = new Map()): Promise<StagedSite> {
  const diagnostics: Diagnostic[] = [];
  const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
  const site = { ...setup.site, mounts: [] };
  const files = new StagedFiles(site, edits);
  const liquid = new SiteLiquid(site, files, setup.extendLiquid);
  const plan = await planSite({ site, files, catalog: readStemmaSite(site, files, report), liquid, report });
  return { renderer: await Renderer.create({ ...setup, site, files, plan }, report), diagnostics };
}

/** The errors that planning finds only after the edits. */
export function newErrors(before: StagedSite, after: StagedSite): Diagnostic[] {
  const known = new Set(before.diagnostics.map(({ message }) => message));
  return blockers(after.diagnostics, after.renderer.site).filter(({ message }) => !known.has(message));
}
