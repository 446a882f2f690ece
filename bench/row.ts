import type { LocalDeployment } from "../adapters/kit/local-oracle.js";

export interface Row {
  name: string;
  gas: bigint;
}

/** The default export of each file in `gas/`. */
export type Measure = (world: LocalDeployment) => Promise<Row[]>;
