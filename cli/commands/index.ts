import front from "./lists/front.js";
import core from "./lists/core.js";
import keeper from "./lists/keeper.js";
import release from "./lists/release.js";
import validators from "./lists/validators.js";
import governance from "./lists/governance.js";

export const commands = [...front, ...core, ...keeper, ...release, ...validators, ...governance];
