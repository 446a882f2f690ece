import { execFileSync } from "node:child_process";
import { realpathSync } from "node:fs";

const npm = (...args) =>
  execFileSync(process.execPath, [process.env.npm_execpath, "--prefix", process.cwd(), ...args], { stdio: "inherit" });

// npm on Node 20 skips Hardhat's native EVM, whose `engines` field asks for Node 22. This script runs under the
// pinned Node 22, so running npm again from here fetches it, and `--no-save` leaves the lock file alone.
try {
  await import("@nomicfoundation/edr");
} catch {
  npm("install", "--no-save", "--ignore-scripts", "--include=dev", "--loglevel=error");
}

// For a git URL, npm runs this in a clone on behalf of another project and then packs the clone, with no `prepack`.
const project = process.env.npm_config_local_prefix;
if (project && realpathSync(project) !== realpathSync(".")) npm("run", "build");
