import { umaSkinny, umaV2, umaV3 } from "../uma/index.js";

export default [umaV2, umaV3, umaSkinny] as const;
