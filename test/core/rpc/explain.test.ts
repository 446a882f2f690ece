import { expect } from "chai";
import { encodeErrorResult, parseAbi } from "viem";
import { commonReverts } from "../../../core/reverts.js";
import { explain } from "../../../core/rpc/explain.js";

const explained = (data) => explain(new Error("wrapped", { cause: { data } }), [commonReverts]) as Error;
const reason = (text) => encodeErrorResult({ abi: parseAbi(["error Error(string)"]), args: [text] });

describe("a revert", () => {
  it("becomes a sentence with its figures", () => {
    const data = encodeErrorResult({ abi: commonReverts.abi, errorName: "DeadlinePassed", args: [0n, 60n] });
    expect(explained(data)).to.deep.include({ name: "RevertError", errorName: "DeadlinePassed", args: [0n, 60n] });
    expect(explained(data).message).to.include("1970-01-01T00:01:00Z");
  });

  it("with a reason that we do not know is quoted, with no escape code", () => {
    expect(explained(reason("\x1b[2Jno")).message).to.include('"\\u001b[2Jno"');
    expect(explained(reason("constructor")).message).to.include('saying "constructor"');
  });

  it("with no data, or unknown data, says so", () => {
    expect(explained("0x").message).to.include("gave no reason");
    expect(explained("0xdeadbeef").message).to.include("0xdeadbeef");
  });

  it("is not made of an error that is none", () => {
    const error = new Error("The connection dropped.");
    expect(explain(error, [commonReverts])).to.equal(error);
  });
});
