import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

/** Keeps what Stemma remembers of the tests' files out of the developer's own state folder. */
export default function setup() {
  const folder = mkdtempSync(path.join(tmpdir(), "stemma-test-state-"));
  process.env.XDG_STATE_HOME = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
