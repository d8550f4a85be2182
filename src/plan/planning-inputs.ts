import type { Site } from "../data/site.ts";
import { present } from "../data/validate.ts";
import { InputError } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import type { SiteFiles } from "../files/files.ts";
import { attributesFrom } from "../markup/asciidoc/attributes-from.ts";
import { loadNavFiles } from "../sources/nav/nav-files.ts";
import type { Plan, Volume } from "./plan.ts";

/** The files that shape a volume's pages although no page reads them. Some may not exist. */
export interface PlanningInputs {
  /** The site's settings, the list of releases, and its nav file with those that it inherits. */
  settings: string[];
  /** What `attributes_from` names, and what those files include. */
  attributes: string[];
}

const ignore = (): void => {};

export async function planningInputs(planned: {
  site: Site;
  files: SiteFiles;
  plan: Plan;
}): Promise<Map<Volume, PlanningInputs>> {
  const { site, files, plan } = planned;
  const navs = loadNavFiles(files, ignore);
  const inputs = new Map<Volume, PlanningInputs>();
  for (const volume of plan.volumes) {
    const nav = navs.find(({ file }) => file === volume.navFile);
    const chain = nav?.attributeSources ?? [];
    const guide = nav?.guides.find(({ name }) => name === volume.guide?.name);
    const reader = new FileReader(files, ignore);
    for (const entry of [site.settings.asciidoc, ...chain, guide].flatMap((one) => present(one?.attributes_from))) {
      await attributesFrom(reader, entry, volume.attributes, site.date).catch((thrown) => {
        // Planning has reported it.
        if (!(thrown instanceof InputError)) throw thrown;
      });
    }
    const releases = volume.release && site.dataFiles.versions ? [site.dataFiles.versions] : [];
    const navFiles = chain.map(({ placeOf }) => placeOf([]).file);
    inputs.set(volume, { settings: [site.settingsFile, ...releases, ...navFiles], attributes: [...reader.asked] });
  }
  return inputs;
}
