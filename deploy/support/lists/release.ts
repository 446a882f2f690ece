import timelock from "../../00-timelock.js";

export default { "00-timelock": timelock };
