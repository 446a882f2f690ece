import token from "../../02-token.js";

export default { token };
