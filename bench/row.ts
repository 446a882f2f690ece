import type { World } from "../sandbox/upstreams/upstream.js";

export interface Row {
  name: string;
  gas: bigint;
}

/** The default export of each file in `gas/`. */
export type Measure = (world: World) => Promise<Row[]>;
