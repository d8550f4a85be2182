import { chmodSync } from "node:fs";
import { expect, test } from "vitest";
import { COMMAND, makeSite, run } from "../support/site.js";

// Each stand-in is a script that fails, so the error says which one was started.
test.runIf(process.platform === "linux").each([
  ["darwin", "HOME", "Applications/Google Chrome.app/Contents/MacOS/Google Chrome"],
  ["win32", "LOCALAPPDATA", "Google/Chrome/Application/chrome.exe"],
  ["win32", "PROGRAMFILES(X86)", "Microsoft/Edge/Application/msedge.exe"],
])("on %s, the browser is found under %s", async (platform, variable, program) => {
  const site = makeSite({
    "guide.md": "# Guide",
    [`desktop/${program}`]: "#!/bin/sh\nexit 1\n",
    "pretend.cjs": `Object.defineProperty(process, "platform", { value: "${platform}" });`,
  });
  chmodSync(site.path(`desktop/${program}`), 0o755);
  const env = { PATH: "", CHROME_PATH: "", [variable]: site.path("desktop") };
  const command = ["--require", "./pretend.cjs", COMMAND, "export", "pdf", "guide.md", "--output", "guide.pdf"];
  const { stderr } = await run(process.execPath, command, { cwd: site.root, env });
  expect(stderr).toContain(`${program} did not start`);
});
