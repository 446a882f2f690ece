import { NUMBER, plainDecimal } from "./decimal.js";
import { quote, tidy, ValueError } from "./typed.js";

/** A number in plain form, such as `3000.5`, and what it counts. */
export interface Quantity {
  decimal: string;
  unit?: string;
}

const CURRENCIES: ReadonlyMap<string, string> = new Map([
  ["$", "USD"],
  ["us$", "USD"],
  ["dollar", "USD"],
  ["dollars", "USD"],
  ["€", "EUR"],
  ["£", "GBP"],
]);

const QUANTITY = new RegExp(
  String.raw`^([+-]?) ?(US\$|[$€£]|[A-Z]{3,5} )? ?([+-]?)(${NUMBER})( ?)([\p{L}%‰°$€£].*)?$`,
  "iu",
);

const named = (unit: string): string => CURRENCIES.get(unit.toLowerCase()) ?? unit;

/** `3000 USD`, `$3,000.50`, `94.5%`. A currency sign becomes its code. */
export function parseQuantity(text: string): Quantity {
  const [, sign = "", prefix, innerSign = "", digits, gap, suffix] = QUANTITY.exec(tidy(text)) ?? [];
  // A word before the number is a unit only as a code in capitals: "about 5" is no quantity.
  if (!digits || /[a-z].* $/.test(prefix ?? "")) {
    throw new ValueError(`${quote(text)} is not a number with a unit.`, "Write it like 3000.5 USD.");
  }
  if (suffix && !gap && /^(?:k|m|b|bn|x[\da-f]+)\b/i.test(suffix)) {
    throw new ValueError(
      `${quote(text)} is ambiguous: the letter could scale the number or be its unit.`,
      "Write the number in full, then a space and the unit.",
    );
  }
  // After a dollar sign a comma marks thousands, so "$100,000" has one reading.
  const inDollars = prefix?.endsWith("$") && /^[1-9]\d{0,2},\d{3}$/.test(digits);
  const decimal = plainDecimal(sign + innerSign + (inDollars ? digits.replace(",", "") : digits));
  const [before, after] = [prefix?.trim(), suffix].map((unit) => unit && named(unit));
  // "$5 USDC" names one thing twice; "$5 EUR" and "$5 million" do not.
  if (before && after && !after.toUpperCase().includes(before.toUpperCase())) {
    throw new ValueError(
      `${quote(text)} has two units, ${before} and ${quote(after)}.`,
      "Write the number in full, with one unit.",
    );
  }
  const unit = after ?? before;
  return unit ? { decimal, unit } : { decimal };
}
