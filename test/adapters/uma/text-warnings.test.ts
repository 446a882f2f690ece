import { expect } from "chai";
import { umaSkinny, umaV2, umaV3 } from "../../../adapters/uma/index.js";
import { DAY } from "../../../core/question.js";
import { sandboxSettings } from "../../../sandbox/settings.js";

const time = Date.parse("2030-06-30T12:00:00Z") / 1000;

function preview(definition, description, settings = {}) {
  const draft = { network: sandboxSettings, time, deadline: time + 30 * DAY, text: { title: "Rain?", description } };
  const { text, warnings } = definition.preview(definition.settings.parse(settings), draft);
  const said = warnings.filter(({ field }) => field === "text").map(({ message, fix }) => `${message} ${fix}`);
  return { text, said: said.join("\n") };
}

describe("warnings about the text that UMA's voters read", () => {
  it("list each change to pasted rules", () => {
    const { text, said } = preview(umaV2, "Match description: wet. res_data: p1: 0, p2: 1,initializer:ab");
    expect(text).to.include("Match description : wet. res_data : p1: 0, p2: 1,initializer :ab");
    expect(said).to.include('"description:" to "description :", "res_data:" to "res_data :", "initializer:" to');
    expect(said).to.include("Delete the pasted lines");
    expect(preview(umaV3, "Its rules: none. An explanation: none.").said).to.include('to "explanation :"');
  });

  it("leave alone what the backend's own form makes harmless", () => {
    const innocent = "Title: $5, or US$ 6. Description: p1 corresponds to No. Its rules: https://a.example/x,y";
    for (const [definition, description] of [
      [umaV2, innocent],
      [umaSkinny, "Its rules: none. An explanation: none."],
      [umaV3, `${innocent} Match description: $$`],
    ]) {
      const { text, said } = preview(definition, description);
      expect([text.includes(description), said]).to.deep.equal([true, ""]);
    }
  });

  it("ask a numeric question for its precision, unless it states one or is a count", () => {
    const said = (description, condition) => preview(umaV2, description, { condition }).said;
    expect(said("The rainfall at the airport.", "> 2 mm")).to.include("precision");
    expect(said("The number of visitors.", "> 2 million")).to.include("precision");
    expect(said("The rainfall, rounded to one decimal place.", "> 2 mm")).to.equal("");
    expect(said("The number of wet days.", "> 2 days")).to.equal("");
  });

  it("say when the number may well be a half", () => {
    const said = (condition) => preview(umaV2, "The monthly change, to one decimal.", { condition }).said;
    for (const condition of [">= 0.5%", "< 0.3%"]) expect(said(condition)).to.include("may well be 0.5");
    expect(said(">= 50 bp")).to.equal("");
  });

  it("name words that Markdown would hide", () => {
    expect(preview(umaV3, "YES if wet.\n\n[note]: x 'Snow counts.'").said).to.include('at "[note]:"');
    expect(preview(umaV3, "See [the radar](https://a.example) (live).").said).to.equal("");
  });

  it("say how much to cut for all guidance to fit", () => {
    const cut = Number(/Cut (\d+) bytes/.exec(preview(umaV2, "x".repeat(7893)).said)[1]);
    expect(preview(umaV2, "x".repeat(7893 - cut))).to.satisfy(({ text, said }) => text.includes("note:") && !said);
    expect(preview(umaV3, "x".repeat(7893)).said).to.equal("");
  });
});
