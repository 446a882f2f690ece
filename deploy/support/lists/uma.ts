import umaV2 from "../../10-uma-v2.js";
import umaV3 from "../../11-uma-v3.js";
import umaSkinny from "../../12-uma-skinny.js";

export default { "10-uma-v2": umaV2, "11-uma-v3": umaV3, "12-uma-skinny": umaSkinny };
