export { loadQuestionFile } from "./files.js";
export { loadNetwork, type LoadNetworkOptions } from "./networks.js";
