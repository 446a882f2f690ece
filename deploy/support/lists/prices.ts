import chainlink from "../../20-chainlink.js";
import nest from "../../21-nest.js";
import pricehub from "../../22-pricehub.js";

export default { "20-chainlink": chainlink, "21-nest": nest, "22-pricehub": pricehub };
