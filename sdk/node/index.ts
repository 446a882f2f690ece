export { loadNetwork, type LoadNetworkOptions } from "./networks.js";
