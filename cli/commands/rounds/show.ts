import type { Cli } from "../../command.js";
import { connect } from "../../connect.js";
import { parseId } from "../../inputs.js";
import { findSubject } from "../questions/subject.js";
import { reportRounds } from "./report.js";

export default async function show(cli: Cli, typed: string): Promise<void> {
  const id = parseId(typed);
  const { connection, status } = await findSubject(await connect(cli), id);
  await reportRounds(cli, connection, status.id);
}
