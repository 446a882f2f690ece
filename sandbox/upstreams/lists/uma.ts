import { uma } from "../uma.js";

export default [uma] as const;
