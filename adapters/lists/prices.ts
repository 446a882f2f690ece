import { chainlink } from "../chainlink/index.js";
import { nest } from "../nest/index.js";
import { pricehub } from "../pricehub/index.js";

export default [chainlink, nest, pricehub] as const;
