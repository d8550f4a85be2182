import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

const SLOWEST = /test\/(install\/|theme\/browser|pipeline\/faults|data\/limits)/;

/** A slow file that starts last leaves the other cores idle while it runs. */
class SlowestFirst extends BaseSequencer {
  async sort(files) {
    return (await super.sort(files)).sort((a, b) => SLOWEST.test(b.moduleId) - SLOWEST.test(a.moduleId));
  }
}

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    globalSetup: "test/support/state-folder.js",
    setupFiles: "test/support/each-file.js",
    // A worker keeps the package loaded and warm from one file to the next.
    isolate: false,
    unstubEnvs: true,
    restoreMocks: true,
    maxWorkers: availableParallelism(),
    sequence: { sequencer: SlowestFirst },
    testTimeout: 120_000,
    hookTimeout: 240_000,
    // Tests run the compiled package as Node loads it, worker threads included.
    server: { deps: { external: [/\/dist\//] } },
  },
});
