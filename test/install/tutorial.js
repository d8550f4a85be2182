import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { PROJECT, run } from "../support/site.js";

/** The tutorial's code blocks: `sh` is commands, a title names a file, and `text` is what the commands before it print. */
function blocksOfTutorial() {
  const text = readFileSync(path.join(PROJECT, "content/docs/tutorial.md"), "utf8");
  const fences = text.matchAll(/^```(\w+)(?: title="(.*)")?\n([\s\S]*?)^```$/gm);
  return [...fences].map(([, language, file, body]) => ({ language, file, body, lines: body.trim().split("\n") }));
}

/** Leaves a command running, as in a terminal of its own. */
function startPreview(line, options) {
  const child = spawn(line, { ...options, shell: true, detached: true, stdio: ["ignore", "pipe", "ignore"] });
  const closed = once(child, "close");
  const url = new Promise((resolve, reject) => {
    child.stdout.on("data", (text) => /http:\S+/.test(text) && resolve(/http:\S+/.exec(text)[0]));
    closed.then(() => reject(new Error(`\`${line}\` ended.`)));
  });
  const pressCtrlC = () => child.exitCode === null && process.kill(-child.pid, "SIGINT") && closed;
  return { url, pressCtrlC };
}

/** Does what the tutorial says in `site`, then calls `inspect` with the preview's address. */
export async function followTutorial(site, env, inspect) {
  const blocks = blocksOfTutorial();
  let preview;
  try {
    for (const [at, { language, file, body, lines }] of blocks.entries()) {
      if (file) site.write({ [file]: body });
      const promised = blocks[at + 1]?.language === "text" ? blocks[at + 1].lines : [];
      for (const line of language === "sh" ? lines : []) {
        if (line === "npm run serve") {
          preview = startPreview(line, { cwd: site.root, env: { ...process.env, ...env } });
          await preview.url;
          continue;
        }
        const { status, stdout, stderr } = await run(line, [], { cwd: site.root, env, shell: true });
        expect(status, `${line}\n${stderr}`).toBe(promised.some((text) => text.includes("error:")) ? 1 : 0);
        for (const text of promised) expect(stdout + stderr).toContain(text);
      }
    }
    await inspect(await preview.url);
  } finally {
    await preview?.pressCtrlC();
  }
}
