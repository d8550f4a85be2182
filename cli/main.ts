#!/usr/bin/env node
import { packageVersion } from "../src/files/package.ts";

const [first, ...others] = process.argv.slice(2);
if ((first === "--version" || first === "-V") && others.length === 0) console.log(packageVersion());
else {
  // Node 20 optimizes code so eagerly that its compiler takes the cores from a build's own threads.
  if (process.versions.v8.startsWith("11.3."))
    (await import("node:v8")).setFlagsFromString("--interrupt-budget=1500000");
  const bundle = new URL("../bundle/command/program.js", import.meta.url);
  const { runProgram }: typeof import("./program.ts") = await import(bundle.href);
  await runProgram(process.argv);
}
