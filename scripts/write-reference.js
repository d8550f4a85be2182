// Writes the facts of the manual's reference pages and of the README, from the definitions that the program runs on.
import { writeFileSync } from "node:fs";
import * as z from "zod";
import { createProgram } from "../dist/cli/program.js";
import { settingsSchema } from "../dist/src/data/settings.js";
import { LIMITS } from "../dist/src/files/limits.js";
import { rulesetSchema } from "../dist/src/rules/ruleset.js";
import { navSchema, versionsSchema } from "../dist/src/sources/nav/schemas.js";

const TYPES = { string: "text", boolean: "switch", number: "number", array: "list", object: "map" };

/** One row for each key, with `[]` after a list whose items have keys. A recursive item is listed once. */
function keysOf(source) {
  const whole = z.toJSONSchema(source, { io: "input" });
  const rows = [];
  const followed = new Set();
  function visit(schema, name) {
    if (schema.$ref && !followed.has(schema.$ref)) {
      followed.add(schema.$ref);
      visit(whole.$defs[schema.$ref.split("/").at(-1)], name);
    }
    for (const form of schema.anyOf ?? []) visit(form, name);
    if (schema.items) visit(schema.items, name && `${name}[]`);
    for (const [key, field] of Object.entries(schema.properties ?? {})) {
      const path = name ? `${name}.${key}` : key;
      const types = (field.anyOf ?? [field]).flatMap((form) => form.type).map((type) => TYPES[type]);
      if (field.description)
        rows.push({ key: path, type: [...new Set(types)].join(" or "), description: field.description });
      visit(field, path);
    }
  }
  visit(whole, "");
  return rows;
}

const flagsOf = (command) =>
  command.options.map(({ flags, description, argChoices }) => ({ flags, description, choices: argChoices }));

function commandsOf(parent, prefix) {
  return parent.commands.flatMap((command) => {
    const name = `${prefix}${command.name()}`;
    if (command.commands.length > 0) return commandsOf(command, `${name} `);
    const usage = command.usage().replace("[options]", "").trim();
    return {
      name,
      usage: `stemma ${name} ${usage}`.trim(),
      description: command.description(),
      options: flagsOf(command),
    };
  });
}

const program = createProgram();
const reference = {
  settings: keysOf(settingsSchema),
  nav: keysOf(navSchema),
  versions: keysOf(versionsSchema),
  rules: keysOf(rulesetSchema),
  limits: Object.fromEntries(Object.entries(LIMITS).map(([name, limit]) => [name, limit.toLocaleString("en-US")])),
  commands: commandsOf(program, ""),
  options: flagsOf(program),
};
writeFileSync("dist/reference.json", `${JSON.stringify(reference)}\n`);
