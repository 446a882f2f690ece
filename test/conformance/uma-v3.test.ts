import { conformance } from "../../testing/suite.js";
import { umaHarness } from "./uma-harness.js";

conformance(umaHarness("uma-v3"));
