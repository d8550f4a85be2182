// Loaded into a measured build. It prints the process's peak memory, which covers its threads.
if (require("node:worker_threads").isMainThread) {
  process.on("exit", () => console.error(`peak ${process.resourceUsage().maxRSS}`));
}
