import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "chai";

const undocumentedErrors = (source: string) =>
  [...source.matchAll(/^((?: *\/\/\/.*\n)*) *error (\w+)\(/gm)]
    .filter(([, comment]) => !comment.includes("@notice"))
    .map(([, , name]) => name);

// solhint's rule covers functions and events, but not errors.
describe("NatSpec", () => {
  it("tells an error with a notice from one without", () => {
    const source =
      "  /// @notice Too\n  /// much.\n  error A(uint256 a);\n  error B();\n  /// @dev No.\n  error C();\n";
    expect(undocumentedErrors(source)).to.deep.equal(["B", "C"]);
  });

  it("is on every error", () => {
    const files = ["contracts", "examples"]
      .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
      .filter((file) => file.endsWith(".sol") && !existsSync(join(dirname(file), ".solhint.json")));
    const missing = files.flatMap((file) =>
      undocumentedErrors(readFileSync(file, "utf8")).map((name) => `${file}: ${name}`),
    );
    expect(missing).to.deep.equal([]);
  });
});
