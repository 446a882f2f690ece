import registry from "../../40-registry.js";
import market from "../../41-market.js";
import listings from "../../80-listings.js";

export default { "40-registry": registry, "41-market": market, "80-listings": listings };
