import { expect } from "chai";
import { DAY } from "../../core/question.js";
import { askAboutGold } from "../../examples/own-backend.js";
import priceBoard from "../../examples/plugin/plugin.js";
import { startSandbox } from "../../sandbox/index.js";

describe("examples/own-backend.ts", () => {
  it("asks through a backend from outside", async () => {
    const sandbox = await startSandbox({ backends: [priceBoard] });
    try {
      const connection = { ...sandbox, walletClient: sandbox.wallet("alice") };
      const status = await askAboutGold(connection, priceBoard, (await sandbox.now()) + DAY);
      expect(status).to.include({ backend: "price-board", outcome: "pending" });
      expect(priceBoard.decode(status.question.terms)).to.include({ feedId: 1 });
    } finally {
      await sandbox.stop();
    }
  });
});
