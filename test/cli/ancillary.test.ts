import { expect } from "chai";
import { getAddress, stringToHex } from "viem";
import { runCli } from "../support/cli.js";

describe("ancillary decode", () => {
  const decode = (...args) => runCli(["ancillary", "decode", ...args]);
  const stamp = "ab".repeat(20);
  const address = getAddress(`0x${stamp}`);
  const data = `q:"Rain?\np1: 1",p1:0.50,__proto__:x,ooRequester:${stamp}`;

  it("gives the fields of text or hex as one line of JSON", async () => {
    const fields = `{"q":"Rain?\\np1: 1","p1":"0.50","__proto__":"x","ooRequester":"${stamp}"}`;
    for (const input of [data, stringToHex(data)]) {
      const { status, stdout } = await decode(input, "--json");
      expect(status).to.equal(0);
      expect(stdout).to.equal(`{"format":"pairs","fields":${fields},"stamps":{"ooRequester":"${address}"}}\n`);
    }
  });

  it("sets off a value's lines, so that none can pass for a field", async () => {
    expect((await decode(data)).stdout.split("\n")).to.deep.equal([
      "Pairs, by UMA's rules.",
      "q:",
      "  | Rain?",
      "  | p1: 1",
      "p1: 0.50",
      "__proto__: x",
      `ooRequester: ${address} (address)`,
      "",
    ]);
  });

  it("says when it guesses, and when the data is prose or bytes", async () => {
    expect((await decode("q: title: T, description: D")).stdout).to.match(/is a guess\.\ntitle: T\ndescription: D\n$/);
    expect((await decode("Only words")).stdout).to.equal("Text, not pairs.\n  | Only words\n");
    expect((await decode("0xff00")).stdout).to.equal("Bytes, not text.\n  0xff00\n");
  });

  it("sends no escape code to the terminal, and keeps it in JSON", async () => {
    const hostile = stringToHex('"k\x1b[2J":"a\x1b]0;x\x07\rb\x9b1m"');
    expect((await decode(hostile)).stdout).to.include("\nk: a]0;xb\n");
    const { stdout } = await decode(hostile, "--json");
    expect(stdout).to.match(/^[ -~]+\n$/);
    expect(JSON.parse(stdout).fields).to.deep.equal({ "k\x1b[2J": "a\x1b]0;x\x07\rb\x9b1m" });
  });

  it("refuses cut-off hex with status 2", async () => {
    const { status, stderr } = await decode("0x613");
    expect(status).to.equal(2);
    expect(stderr).to.include("an odd number");
  });
});
