import { localCommands } from "./local/index.js";
import { marketCommands } from "./market/index.js";
import { backends, check, questionCommands } from "./questions/index.js";
import { roundCommands } from "./rounds/index.js";
import { toolCommands } from "./tools/index.js";
import { validatorCommands } from "./validators/index.js";

/** In the order in which help lists them. */
export const commands = [
  backends,
  check,
  ...localCommands,
  ...questionCommands,
  ...roundCommands,
  ...marketCommands,
  ...validatorCommands,
  ...toolCommands,
];
