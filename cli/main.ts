#!/usr/bin/env node
import { packageVersion } from "../src/site/package.ts";

const [first, ...others] = process.argv.slice(2);
if ((first === "--version" || first === "-V") && others.length === 0) console.log(packageVersion());
else await (await import("./program.ts")).runProgram(process.argv);
