import { expect } from "chai";
import { sandboxSettings } from "../../../sandbox/settings.js";
import { FileError } from "../../../sdk/files/problems.js";
import { readQuestionFile } from "../../../sdk/files/question.js";

export const read = (text, network = sandboxSettings) => readQuestionFile(Buffer.from(text), "q.yaml", network);

export function problemsOf(text) {
  try {
    read(text);
  } catch (error) {
    if (error instanceof FileError) return error.problems;
    throw error;
  }
  return expect.fail("Expected problems, but the file was accepted.");
}

export const [V2, V3] = ["uma-v2", "uma-v3"].map((backend) => ({ backend, reward: "5 USDC" }));
export const feed = (condition, name = "ETH/USD") => ({ backend: "chainlink", feed: name, condition });

export const SOUND = {
  title: "A claim",
  description: "Resolves YES if the claim holds.",
  sources: ["The official record"],
  endsAt: "2050-06-30T12:00:00Z",
  resolution: [V2, V3],
};

/** The warnings about a sound file with these fields changed, one a line. */
export const warningsOf = (fields, network?) =>
  read(JSON.stringify({ ...SOUND, ...fields }), network)
    .warnings.map(({ field, message, fix }) => `${field}: ${message} ${fix}`)
    .join("\n");

/** Names every text whose warnings do not match, so that one run shows them all. */
export function expectEach(texts, about, pattern) {
  const wrong = texts.map((text) => [text, about(text)]).filter(([, said]) => !pattern.test(said));
  expect(wrong.length, wrong.map(([text, said]) => `${text} => ${said}`).join("\n")).to.equal(0);
}

export const QUIET = /^$/;
