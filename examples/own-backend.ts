import { createOracleClient, sourceOn, type ConnectionOptions, type Status } from "valora-oracles";
import type { BackendPlugin } from "valora-oracles/backend";

/** Asks about the price of gold on a backend of your own, such as the one in plugin/. */
export async function askAboutGold(
  connection: ConnectionOptions,
  backend: BackendPlugin,
  time: number,
): Promise<Status> {
  const { publicClient, walletClient, network } = connection;
  const oracle = createOracleClient({ publicClient, walletClient, network, backends: [backend] });
  const resolution = sourceOn(backend, { feed: "GOLD/USD", condition: ">= 3000 USD" });
  const { id } = await oracle.ask({ time, resolution });
  return oracle.status(id);
}
