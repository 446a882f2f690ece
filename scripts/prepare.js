// npm on Node 20 skips Hardhat's native EVM, whose `engines` field asks for Node 22. This script runs under the
// pinned Node 22, so running npm again from here fetches it, and `--no-save` leaves the lock file alone.
import { execFileSync } from "node:child_process";

try {
  await import("@nomicfoundation/edr");
} catch {
  const install = ["install", "--no-save", "--ignore-scripts", "--include=dev"];
  execFileSync(process.execPath, [process.env.npm_execpath, ...install], { stdio: "inherit" });
}
