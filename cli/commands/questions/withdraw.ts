import { formatUnits } from "viem";
import { formatAmount } from "../../../core/format.js";
import { parseAddress } from "../../../core/values/index.js";
import { createOracleClient } from "../../../sdk/oracle/client.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";

export default async function withdraw(cli: Cli<{ to?: string }>): Promise<void> {
  const given = cli.options.to === undefined ? undefined : parseAddress(cli.options.to);
  const sender = await connectWallet(cli);
  const to = given ?? sender.account.address;
  const oracles = createOracleClient(sender);

  const owed = await oracles.owed();
  if (owed.length === 0) return cli.out.print(`No adapter owes ${sender.account.address} anything.`);
  await sender.confirm([
    ...owed.map(
      ({ backend, token, amount }) => ["Withdraw", `${formatAmount(amount, token)} from ${backend}`] as const,
    ),
    ["To", to],
  ]);
  for (const { backend, token, amount, hash } of await oracles.withdraw(to)) {
    cli.out.result(
      { backend, token: token.address, amount: formatUnits(amount, token.decimals), to, hash },
      `Withdrew ${formatAmount(amount, token)} from ${backend} to ${to}.`,
    );
  }
}
