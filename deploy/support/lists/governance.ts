import token from "../../02-token.js";
import governor from "../../60-governor.js";

export default { "02-token": token, "60-governor": governor };
