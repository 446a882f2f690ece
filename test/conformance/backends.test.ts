import { existsSync } from "node:fs";
import { expect } from "chai";
import { resolvers } from "../../sdk/oracle/resolvers.js";
import { conformanceOn } from "../../testing/conformance.js";
import { useWorld } from "../support/world.js";

for (const { backend } of resolvers) {
  const file = `test/conformance/${backend}.ts`;
  if (existsSync(file)) conformanceOn(useWorld, (await import(`./${backend}.js`)).default);
  else it(`conformance of ${backend}`, () => expect.fail(`It needs a harness, as the default export of ${file}.`));
}
