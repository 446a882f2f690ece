import timelock from "../../00-timelock.js";
import handover from "../../90-handover.js";

export default { "00-timelock": timelock, "90-handover": handover };
