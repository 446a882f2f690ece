import fallback from "../../30-fallback.js";
import quorum from "../../31-quorum.js";

export default { "30-fallback": fallback, "31-quorum": quorum };
