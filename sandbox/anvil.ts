import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { http } from "viem";
import { OracleError } from "../core/errors.js";
import type { Provider } from "../adapters/kit/local-chain.js";

export interface Anvil {
  url: string;
  provider: Provider;
  stop(): Promise<void>;
}

export interface AnvilOptions {
  /** By default, any free one. */
  port?: number;
  chainId?: number;
  /** The first block's timestamp. By default, now. */
  time?: number;
  /** More of anvil's own flags. */
  flags?: readonly string[];
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The binary itself: the package's own launcher would be one more process between us and it. */
function binary(): string {
  const { platform, arch } = process;
  const name = `@foundry-rs/anvil-${platform}-${arch === "x64" ? "amd64" : arch}`;
  try {
    const fromLauncher = createRequire(createRequire(import.meta.url).resolve("@foundry-rs/anvil/package.json"));
    return fromLauncher.resolve(`${name}/bin/anvil${platform === "win32" ? ".exe" : ""}`);
  } catch (cause) {
    const cure = "Install it with `npm install @foundry-rs/anvil`.";
    throw new OracleError(`The sandbox needs anvil, an optional dependency, and ${name} is missing. ${cure}`, {
      cause,
    });
  }
}

/** Starts a node on loopback. It ends with `stop`, or with this process. */
export async function startAnvil({ port = 0, chainId = 31337, time, flags = [] }: AnvilOptions = {}): Promise<Anvil> {
  const args = ["--host", "127.0.0.1", "--port", `${port}`, "--chain-id", `${chainId}`, "--accounts", "20"];
  // Otherwise it writes each old state to the home folder, which is slow and leaves them there.
  if (!flags.includes("--prune-history")) args.push("--prune-history", "128");
  if (time !== undefined) args.push("--timestamp", `${time}`);
  const child = spawn(binary(), [...args, "--hardfork", "prague", ...flags], { stdio: ["ignore", "pipe", "pipe"] });

  const kill = (): void => void child.kill("SIGKILL");
  const onSignal = (signal: NodeJS.Signals): void => {
    kill();
    // Our listener took the place of the default action, so raise the signal again unless someone else handles it.
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  process.once("exit", kill);
  for (const signal of SIGNALS) process.once(signal, onSignal);
  child.once("close", () => {
    process.off("exit", kill);
    for (const signal of SIGNALS) process.off(signal, onSignal);
  });

  const url = await new Promise<string>((resolve, reject) => {
    let output = "";
    let complaint = "";
    child.stdout.on("data", function findPort(chunk: Buffer) {
      output += chunk.toString();
      const host = /Listening on (\S+)\s/.exec(output)?.[1];
      if (!host) return;
      child.stdout.off("data", findPort).resume();
      resolve(`http://${host}`);
    });
    child.stderr.on("data", (chunk: Buffer) => (complaint = (complaint + chunk.toString()).slice(-2000)));
    child.once("error", reject);
    child.once("close", () => {
      const cause = /already in use/i.test(complaint) ? `port ${port} is in use. Choose another.` : complaint.trim();
      reject(new OracleError(`The local chain did not start: ${cause}`));
    });
  });

  return {
    url,
    provider: http(url, { retryCount: 0, timeout: 120_000 })({}) as Provider,
    async stop() {
      if (child.exitCode !== null || child.signalCode !== null) return;
      kill();
      await once(child, "close");
    },
  };
}
