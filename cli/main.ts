#!/usr/bin/env node
import { packageVersion } from "../src/files/package.ts";

const [first, ...others] = process.argv.slice(2);
if ((first === "--version" || first === "-V") && others.length === 0) console.log(packageVersion());
else {
  // The bundle must `require` ES modules, which the first releases of Node 22 cannot.
  const { runProgram } = process.features.require_module
    ? await (await import("./bundle.ts")).entries.program()
    : await import("./program.ts");
  await runProgram(process.argv);
}
