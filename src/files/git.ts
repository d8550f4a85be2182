import { spawnSync } from "node:child_process";
import { error, InputError } from "../diagnostics/diagnostic.ts";

export interface GitAnswer {
  ok: boolean;
  output: Buffer;
  /** What git said went wrong. */
  problem: string;
}

/** A git hook exports these, and they would turn every command to the hook's repository. */
const OF_ANOTHER_REPOSITORY = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX)$/;

/** Runs git in a folder. It never asks for a password, since a build may have no terminal. */
export function runGit(
  folder: string,
  args: string[],
  input?: string | Buffer,
  more?: Record<string, string>,
): GitAnswer {
  const inherited = Object.entries(process.env).filter(([name]) => !OF_ANOTHER_REPOSITORY.test(name));
  const env = { ...Object.fromEntries(inherited), GIT_TERMINAL_PROMPT: "0", GIT_OPTIONAL_LOCKS: "0", ...more };
  const ran = spawnSync("git", ["-C", folder, ...args], { env, input, maxBuffer: Infinity });
  if (ran.error) {
    const hint = "Install git, or put it on the PATH.";
    throw new InputError(error("bad-git", `git cannot be run: ${ran.error.message}`, undefined, hint));
  }
  const said = ran.stderr.toString().trim().split("\n");
  const problem = (said.find((line) => line.startsWith("fatal: ")) ?? said.at(-1) ?? "").replace("fatal: ", "");
  return { ok: ran.status === 0, output: ran.stdout, problem };
}

/** What git prints, or nothing when it fails. */
export function askGit(folder: string, ...args: string[]): string | undefined {
  const { ok, output } = runGit(folder, args);
  return ok ? output.toString().replace(/\r?\n$/, "") : undefined;
}
