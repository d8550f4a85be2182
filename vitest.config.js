import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Tests run the compiled package as Node loads it, worker threads included.
    server: { deps: { external: [/\/dist\//] } },
  },
});
