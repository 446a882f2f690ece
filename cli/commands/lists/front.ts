import { marketCommands } from "../market/index.js";
import { backends, check, questionCommands } from "../questions/index.js";

export default [backends, check, ...questionCommands, ...marketCommands] as const;
