// Loaded into the keeper's process with `--import`, and reports on descriptor 3 as it exits. It is JavaScript because
// a TypeScript loader would add its own memory to the figure.
import { writeSync } from "node:fs";

const { fetch, performance } = globalThis;
let requests = 0;
let began;

globalThis.fetch = (...args) => {
  requests++;
  began ??= { time: performance.now(), cpu: process.cpuUsage() };
  return fetch(...args);
};

process.on("exit", () => {
  const seconds = (performance.now() - began.time) / 1000;
  const { user, system } = process.cpuUsage(began.cpu);
  const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
  writeSync(3, JSON.stringify({ requests, seconds, cpuSeconds: (user + system) / 1e6, megabytes }));
});
