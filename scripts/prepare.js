// Runs after `npm ci` or `npm install` in a checkout. It hangs on `postprepare`, since npm warns everyone who installs
// a tarball whose manifest has a `prepare` script, though it never runs it.
import { execFileSync } from "node:child_process";

const npm = (...args) =>
  execFileSync(process.execPath, [process.env.npm_execpath, "--prefix", process.cwd(), ...args], { stdio: "inherit" });

// npm on Node 20 skips Hardhat's native EVM, whose `engines` field asks for Node 22. This script runs under the
// pinned Node 22, so running npm again from here fetches it, and `--no-save` leaves the lock file alone.
try {
  await import("@nomicfoundation/edr");
} catch {
  npm("install", "--no-save", "--ignore-scripts", "--include=dev", "--loglevel=error");
}

// For a git URL, npm installs in a clone with this variable set, and then packs the clone with no `prepack`.
if (process.env._PACOTE_NO_PREPARE_) npm("run", "build");
