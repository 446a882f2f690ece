import { decodeAncillary, type AncillaryData } from "../../../adapters/uma/ancillary/decode.js";
import { printableLine } from "../../../core/printable.js";
import type { Cli } from "../../command.js";
import { quoted, style } from "../../output.js";

const HEADINGS: Record<AncillaryData["format"], string> = {
  pairs: "Pairs, by UMA's rules.",
  json: "A JSON object.",
  polymarket: "Polymarket's layout. Its text is not quoted, so where a field ends is a guess.",
  loose: "Pairs that break UMA's rules, so where a field ends is a guess.",
  text: "Text, not pairs.",
  bytes: "Bytes, not text.",
};

function linesOf(data: AncillaryData): string[] {
  const lines = [style.dim(HEADINGS[data.format])];
  if (data.format === "text") lines.push(quoted(data.text).join("\n"));
  if (data.format === "bytes") lines.push(`  ${data.bytes}`);
  for (const [key, value] of Object.entries(data.fields)) {
    // It would only repeat the title and the description.
    if (data.format === "polymarket" && key === "q") continue;
    const label = style.bold(`${printableLine(key)}:`);
    const stamp = data.stamps[key];
    if (stamp) lines.push(`${label} ${stamp} ${style.dim("(address)")}`);
    else if (value.includes("\n")) lines.push(label, quoted(value).join("\n"));
    else lines.push(`${label} ${value}`);
  }
  return lines;
}

export default async function decode({ out }: Cli, textOrHex: string): Promise<void> {
  const data = decodeAncillary(textOrHex);
  out.result(data, linesOf(data).join("\n"));
}
