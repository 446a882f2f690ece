import { expect } from "chai";
import fc from "fast-check";
import {
  HttpRequestError,
  createPublicClient,
  custom,
  encodeEventTopics,
  numberToHex,
  pad,
  parseAbi,
  type Address,
} from "viem";
import { logPages, scanLogs } from "../../../core/rpc/logs.js";
import { check } from "../../support/property.js";
import { failureOf } from "../../support/reverts.js";

const events = parseAbi(["event Rang(bytes32 indexed id)", "event Knocked(bytes32 indexed id)"]);
const address: Address = "0x1000000000000000000000000000000000000001";
const idOf = (block: number) => pad(numberToHex(block));

/** An endpoint with one log in each of `blocks`. `refuse` can return an error for a request of so many blocks. */
function endpoint(blocks: number[], refuse: (span: number, found: number) => unknown = () => undefined) {
  const filters = [];
  const request = async ({ params: [filter] }) => {
    filters.push(filter);
    const [from, to] = [Number(filter.fromBlock), Number(filter.toBlock)];
    const found = blocks.filter((block) => block >= from && block <= to);
    const refusal = refuse(to - from + 1, found.length);
    if (refusal) throw typeof refusal === "string" ? { code: -32602, message: refusal } : refusal;
    return found.reverse().map((block) => ({
      address,
      blockNumber: numberToHex(block),
      logIndex: "0x0",
      data: "0x",
      topics: encodeEventTopics({ abi: events, eventName: block % 2 ? "Rang" : "Knocked", args: { id: idOf(block) } }),
    }));
  };
  return { filters, client: createPublicClient({ transport: custom({ request }, { retryCount: 0 }) }) };
}

const query = { address, events, fromBlock: 0n, toBlock: 19_999n, range: 100_000 };
const blocksOf = (logs) => logs.map(({ blockNumber }) => Number(blockNumber));

describe("scanLogs", () => {
  const WORDINGS = [
    "block range greater than 100 max",
    "range 20000 exceeds limit of 10000",
    "query returned more than 10000 results",
    "this block range should work: [0x0, 0x63]",
    "eth_getLogs is limited to a 10,000 range",
    "exceed maximum block range: 100",
    "ranges over 100 blocks are not supported",
    "Block range limit exceeded",
    "Max range: 100",
    "block range is too wide",
    "computer says no",
  ];
  for (const wording of WORDINGS) {
    it(`shrinks the range on "${wording}"`, async () => {
      const { client, filters } = endpoint([0, 99, 100, 12_345, 19_999], (span) => span > 100 && wording);
      expect(blocksOf(await scanLogs(client, query))).to.deep.equal([0, 99, 100, 12_345, 19_999]);
      expect(filters.length).to.be.below(wording.includes(" 100 ") ? 215 : 420);
    });
  }

  it("returns each log once and in order, whatever the limits", () =>
    check(
      60,
      fc.asyncProperty(
        fc.uniqueArray(fc.nat(600)),
        fc.record({ span: fc.integer({ min: 1, max: 700 }), results: fc.integer({ min: 1, max: 5 }) }),
        fc.record({ from: fc.nat(600), to: fc.nat(600), range: fc.integer({ min: 1, max: 900 }), quoted: fc.nat(900) }),
        async (blocks, limit, { from, to, range, quoted }) => {
          const { client } = endpoint(blocks, (span, n) => (span > limit.span || n > limit.results) && `no ${quoted}`);
          const logs = await scanLogs(client, { ...query, fromBlock: BigInt(from), toBlock: BigInt(to), range });
          expect(blocksOf(logs)).to.deep.equal(blocks.filter((b) => b >= from && b <= to).sort((a, b) => a - b));
        },
      ),
    ));

  it("remembers an endpoint's limit for the next scan", async () => {
    const { client, filters } = endpoint([], (span) => span > 100 && "Max range: 100");
    await scanLogs(client, { ...query, toBlock: 199n });
    await scanLogs(client, { ...query, toBlock: 199n });
    expect(filters).to.have.length(5);
  });

  it("widens again after a busy stretch", async () => {
    const { client, filters } = endpoint([1, 2, 3, 4], (_, found) => found > 1 && "too many results");
    await scanLogs(client, query);
    expect(filters.length).to.be.below(1500);
  });

  it("throws what a single block fails with, and starts the next scan afresh", async () => {
    let down = true;
    const { client, filters } = endpoint([], () => down && "database is closed");
    expect((await failureOf(scanLogs(client, query))).message).to.contain("database is closed");
    [down, filters.length] = [false, 0];
    await scanLogs(client, query);
    expect(filters).to.have.length(1);
  });

  it("does not answer a rate limit or a dropped connection with more requests", async () => {
    const url = "http://127.0.0.1";
    for (const error of [new HttpRequestError({ url, status: 429 }), new HttpRequestError({ url }), "rate limited"]) {
      const { client, filters } = endpoint([], () => error);
      await failureOf(scanLogs(client, query));
      expect(filters).to.have.length(1);
    }
  });

  it("filters several events by a shared argument, at the node and after it", async () => {
    const { client, filters } = endpoint([1, 2, 3]);
    const logs = await scanLogs(client, { ...query, args: { id: [idOf(1), idOf(2)] } });
    expect(logs.map(({ eventName }) => eventName)).to.deep.equal(["Rang", "Knocked"]);
    expect(filters[0].topics[1]).to.deep.equal([idOf(1), idOf(2)]);
  });

  it("asks nothing for an empty span or no contracts", async () => {
    const { client, filters } = endpoint([1]);
    expect(await scanLogs(client, { ...query, fromBlock: 2n, toBlock: 1n })).to.be.empty;
    expect(await scanLogs(client, { ...query, address: [] })).to.be.empty;
    expect(filters).to.be.empty;
  });

  it("gives pages that say which blocks they cover", async () => {
    const pages = [];
    for await (const page of logPages(endpoint([7]).client, { ...query, toBlock: 11n, range: 5 })) {
      pages.push([page.fromBlock, page.toBlock, page.logs.length]);
    }
    expect(pages).to.deep.equal([
      [0n, 4n, 0],
      [5n, 9n, 1],
      [10n, 11n, 0],
    ]);
  });
});
