import { OracleError } from "../../core/errors.js";

/** For the `catch` of an import that leads to rocketh, which is an optional dependency. */
export function withoutRocketh(cause: NodeJS.ErrnoException): never {
  if (cause.code !== "ERR_MODULE_NOT_FOUND" || !cause.message.includes("rocketh")) throw cause;
  const cure = "Install the optional dependencies with `npm install --include=optional`.";
  throw new OracleError(`Deploying needs rocketh, an optional dependency, and it is missing. ${cure}`, { cause });
}
