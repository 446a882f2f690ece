import { quote, tidy, ValueError } from "./typed.js";

/** Digits with any of the world's separators, and an exponent. Which separator is which is decided afterwards. */
export const NUMBER = String.raw`(?:\d|[.,](?=\d))(?:\d|[.,'’_ ](?=\d))*(?:[eE][+-]?\d+)?`;

const SIGNED = new RegExp(`^([+-]?) ?(${NUMBER})$`);
const MAX_EXPONENT = 80;
const EXAMPLE = "Write digits with a point for decimals, such as 3000.5.";

/** The separator that marks the decimals, if any does. */
function decimalMark(digits: string): string | undefined {
  const marks = digits.match(/[.,]/g) ?? [];
  const last = marks.at(-1);
  if (marks.filter((mark) => mark === last).length > 1) return undefined;
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits)) {
    throw new ValueError(
      `${quote(digits)} is ambiguous: the comma could mark thousands or decimals.`,
      `Write ${digits.replace(",", "")} or ${digits.replace(",", ".").replace(/\.?0+$/, "")}.`,
    );
  }
  return last;
}

/** Thousands, or India's lakhs and crores, with one kind of separator. */
const GROUPED = /^(?:\d*|[1-9]\d{0,2}([.,'’_ ])(?:\d{3}\1)*\d{3}|[1-9]\d?(?:,\d\d)+,\d{3})$/;

/** A number as people type it, in plain form: `3,000.50` and `3 000,5` are both `3000.5`. */
export function plainDecimal(text: string): string {
  const [, sign, body] = SIGNED.exec(tidy(text)) ?? [];
  if (!body) throw new ValueError(`${quote(text)} is not a number.`, EXAMPLE);
  const [digits = "", exponent = "0"] = body.split(/e/i);
  const mark = decimalMark(digits);
  const [grouped = "", fraction = ""] = mark ? digits.split(mark) : [digits];
  if (!GROUPED.test(grouped) || /\D/.test(fraction)) {
    throw new ValueError(`The separators in ${quote(text)} are not where thousands or decimals go.`, EXAMPLE);
  }
  if (Math.abs(Number(exponent)) > MAX_EXPONENT) throw new ValueError(`${quote(text)} is out of range.`, EXAMPLE);

  const whole = grouped.replace(/\D/g, "");
  const padding = "0".repeat(MAX_EXPONENT + 1);
  const all = padding + whole + fraction + padding;
  const point = padding.length + whole.length + Number(exponent);
  const decimals = all.slice(point).replace(/0+$/, "");
  const plain = BigInt(all.slice(0, point)).toString() + (decimals && `.${decimals}`);
  return sign === "-" && plain !== "0" ? `-${plain}` : plain;
}

/** A number as people type it, scaled by `decimals`. It is never rounded. */
export function parseDecimal(text: string, decimals = 18): bigint {
  const [whole = "", fraction = ""] = plainDecimal(text).split(".");
  if (fraction.length > decimals) {
    throw new ValueError(`${quote(text)} has ${fraction.length} decimals.`, `Round it to ${decimals} or fewer.`);
  }
  return BigInt(whole + fraction.padEnd(decimals, "0"));
}
