import type { SiteOptions } from "../src/data/site.ts";
import type { Diagnostic } from "../src/diagnostics/diagnostic.ts";
import { refuseNonSite } from "../src/pipeline/project.ts";
import type { Address } from "../src/serve/dev-server.ts";
import { configFileOf } from "../src/sources/eleventy-files.ts";
import { loadSite } from "../src/sources/read-site.ts";

export interface ServeOptions extends Omit<SiteOptions, "drafts">, Address {
  /** `false` checks no links. */
  check?: boolean;
  /** Called with the files that were saved, added or removed. */
  onChange?: (files: string[]) => void;
  /** Called with each diagnostic once, and with an error that stops the build again after each save. */
  onProblems?: (diagnostics: Diagnostic[]) => void;
  /** Called when a whole build of the sources as last saved has ended. */
  onBuilt?: (build: ServedBuild) => void;
}

export interface ServedBuild {
  pages: number;
  /** `false` when errors stopped it. */
  written: boolean;
  /** All of them, new or not. */
  diagnostics: Diagnostic[];
  milliseconds: number;
}

export interface SiteServer {
  /** The address of the home page, with the base URL. */
  url: string;
  /** Stops listening, watching and building. */
  close: () => Promise<void>;
}

/** Serves a site with its drafts, and reloads the browser after each save. It resolves once the server listens. */
export async function serve(options: ServeOptions = {}): Promise<SiteServer> {
  const { port, host, onChange, onProblems, onBuilt, ...edition } = options;
  const [{ DevServer }, { Preview }, { answer }, { enterWorkspace }] = await Promise.all([
    import("../src/serve/dev-server.ts"),
    import("../src/serve/preview.ts"),
    import("../src/serve/answer.ts"),
    import("../src/serve/workspace.ts"),
  ]);
  const site = loadSite(edition, () => {});
  if (!configFileOf(site.root)) refuseNonSite(site);
  const { name: workspace, output, leave } = enterWorkspace(site.root, edition);
  const server = new DevServer(output, (url) => answer(preview, output, url));
  const preview = new Preview(
    site,
    { ...edition, site: site.root, drafts: true, workspace, output },
    {
      onOutdated: () => server.reload(),
      onChange: (files) => onChange?.(files),
      onProblems: (diagnostics) => onProblems?.(diagnostics),
      onBuilt({ pages, written, diagnostics }, milliseconds) {
        server.announce("The build has ended.");
        onBuilt?.({ pages, written, diagnostics, milliseconds });
      },
    },
  );
  let closing: Promise<void> | undefined;
  function close(): Promise<void> {
    closing ??= Promise.all([server.close(), preview.close()]).then(() => void leave());
    return closing;
  }
  try {
    const origin = await server.listen({ port, host });
    await preview.start();
    return { url: `${origin}${site.baseUrl}/`, close };
  } catch (thrown) {
    await close();
    throw thrown;
  }
}
