import validators from "../../50-validators.js";
import validatorMarket from "../../51-validator-market.js";

export default { "50-validators": validators, "51-validator-market": validatorMarket };
