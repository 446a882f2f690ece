import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

const forbid = (files, group, message) => ({
  files,
  rules: { "no-restricted-imports": ["error", { patterns: [{ group, message }] }] },
});
const notInBrowsers = ["node:*", "hardhat", "hardhat/*", "ethers", "@uma/*", "**/sandbox/**", "**/cli/**"];
const oneWay = "Imports run cli → sandbox → sdk → adapters, and the last two run in a browser.";

export default defineConfig(
  { ignores: ["artifacts", "cache", "coverage", "dist", "generated"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ["**/*.js"], languageOptions: { globals: { process: "readonly", console: "readonly" } } },
  forbid(["adapters/**"], [...notInBrowsers, "**/sdk/**"], oneWay),
  { ...forbid(["sdk/**"], notInBrowsers, oneWay), ignores: ["sdk/node/**"] },
  forbid(["sandbox/**"], ["**/cli/**"], oneWay),
  {
    files: ["test/**"],
    // Chai asserts through getters, as in `expect(done).to.be.true`.
    rules: { "@typescript-eslint/no-unused-expressions": "off", "@typescript-eslint/no-non-null-assertion": "off" },
  },
);
