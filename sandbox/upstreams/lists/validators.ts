import { validatorsUpstream } from "../validators.js";

export default [validatorsUpstream];
