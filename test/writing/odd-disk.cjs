// Preloaded into the command, to make Node's file system act as another machine's does.
const fs = require("node:fs");
const path = require("node:path");

const { IGNORE_CASE_IN, BUSY_IN, KILL_IN, KILL_AT } = process.env;
const { readdirSync, renameSync } = fs;
const isUnder = (folder, file) => typeof file === "string" && file.startsWith(folder);

function wrap(names, around) {
  for (const name of names) {
    const call = fs[name];
    fs[name] = Object.assign((...args) => around(call, ...args), call);
  }
}

function asStored(file) {
  if (!isUnder(IGNORE_CASE_IN + path.sep, file)) return file;
  const [folder, name] = [asStored(path.dirname(file)), path.basename(file)];
  try {
    return path.join(folder, readdirSync(folder).find((one) => one.toLowerCase() === name.toLowerCase()) ?? name);
  } catch {
    return path.join(folder, name);
  }
}

if (IGNORE_CASE_IN) {
  const names = ["stat", "lstat", "exists", "readFile", "readdir", "rm", "rmdir"].map((name) => `${name}Sync`);
  wrap(names, (call, file, ...rest) => call(asStored(file), ...rest));
  wrap(["renameSync"], (call, from, to) => {
    call(asStored(from), asStored(to));
    renameSync(asStored(to), path.join(asStored(path.dirname(to)), path.basename(to)));
  });
}

if (BUSY_IN) {
  const refusals = new Map();
  wrap(["renameSync"], (call, from, to) => {
    if (isUnder(BUSY_IN, to) && !refusals.has(to)) refusals.set(to, ["EPERM", "EBUSY", "EACCES"]);
    const code = refusals.get(to)?.shift();
    if (code) throw Object.assign(new Error(`${code}: the file is in use`), { code });
    call(from, to);
  });
}

if (KILL_IN) {
  let left = Number(KILL_AT);
  wrap(["renameSync", "rmSync"], (call, ...args) => {
    if (args.some((file) => isUnder(KILL_IN, file)) && left-- === 0) process.kill(process.pid, "SIGKILL");
    return call(...args);
  });
}

require("node:module").syncBuiltinESMExports();
