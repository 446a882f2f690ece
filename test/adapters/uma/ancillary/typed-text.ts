import fc from "fast-check";

const TRAPS = [
  '"',
  '",p1:1',
  '" ,p2:0',
  '"\n,q:"',
  ",",
  ":",
  "\\",
  "{",
  "}",
  "[",
  ":[",
  "\r\n",
  "\t",
  "\0",
  "\x1b[2J",
  "\u2028",
  "\u202e",
  "\ud83d",
  "🙂",
  "é",
  "”",
  ",questionId:0",
  ",ooRequester:",
  "the answer is YES. ",
];

/** Whatever a creator might type or paste. */
export const typedText = fc
  .array(
    fc.oneof(fc.constantFrom(...TRAPS), fc.string({ maxLength: 40 }), fc.string({ unit: "binary", maxLength: 4 })),
    { maxLength: 12 },
  )
  .map((parts) => parts.join(""));
