import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deployNetwork } from "../../deploy/runner/run.js";
import { setStage, type Stage } from "../../sandbox/rehearsal/stage.js";
import { parseNetworkSettings } from "../../core/networks/resolve.js";
import { readJson } from "../../sdk/node/records.js";

export const EXAMPLE_FILE = "examples/deployments/examplenet.json";
export const example = parseNetworkSettings(readJson(EXAMPLE_FILE));

/** A node that passes for a network, with its oracles alone, and an empty folder for records. Both are new each test. */
export function useStage(file = example) {
  let reset;
  const stage = {
    ...({} as Stage),
    folder: "",
    said: [] as string[],
    deploy: (options = {}) =>
      deployNetwork({
        provider: stage.anvil.provider,
        settings: stage.settings,
        folder: stage.path(),
        pollingInterval: 0.01,
        say: (line) => stage.said.push(line),
        ...options,
      }),
    height: () => stage.chain.client.getBlockNumber(),
    path: (...names) => join(stage.folder, file.name, ...names),
    files: (...names) => readdirSync(stage.path(...names)),
  };
  before(async () => {
    Object.assign(stage, await setStage(file));
    reset = await stage.chain.snapshot();
  });
  beforeEach(async () => {
    await reset();
    Object.assign(stage, { folder: mkdtempSync(join(tmpdir(), "valora-records-")), said: [] });
  });
  afterEach(() => rmSync(stage.folder, { recursive: true }));
  after(() => stage.anvil?.stop());
  return stage;
}

/** A provider whose requests pass through `intercept`, which can call `pass` to send one on. */
export const through = (provider, intercept) => ({
  request: (request) => intercept(request, (changed = request) => provider.request(changed)),
});
