import { umaHarness } from "./uma-harness.js";

export default umaHarness("uma-v3");
