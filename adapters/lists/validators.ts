import { validators } from "../validators/index.js";

export default [validators] as const;
