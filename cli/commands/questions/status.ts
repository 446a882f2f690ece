import type { Cli } from "../../command.js";
import { connect } from "../../connect.js";
import { parseId } from "../../inputs.js";
import { report } from "./report.js";
import { findSubject } from "./subject.js";

export default async function status(cli: Cli, typed: string): Promise<void> {
  const id = parseId(typed);
  report(cli, await findSubject(await connect(cli), id));
}
