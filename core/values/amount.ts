import { SettingsError } from "../errors.js";
import { parseDecimal } from "./decimal.js";
import { parseQuantity, type Quantity } from "./quantity.js";
import { quote, ValueError } from "./typed.js";

/** Whole tokens as someone typed them, or a bigint in the token's smallest units. */
export type Amount = Quantity | bigint;

const MAX_AMOUNT = 2n ** 256n - 1n;

/** `500 USDC`, `$500`, `500` */
export function parseAmount(text: string): Quantity {
  const amount = parseQuantity(text);
  if (amount.decimal.startsWith("-")) throw new ValueError(`${quote(text)} is negative.`, "Write zero or more.");
  return amount;
}

/** The token that an amount names, if it names one. */
export const unitOf = (amount: Amount): string | undefined => (typeof amount === "bigint" ? undefined : amount.unit);

/** An amount in `token`'s smallest units. Throws a `SettingsError` about `field` if it is not an amount of that. */
export function amountIn(amount: Amount, token: { symbol: string; decimals: number }, field: string): bigint {
  const refusal = (message: string, fix: string): SettingsError => new SettingsError([{ field, message, fix }]);
  const symbol = token.symbol.toUpperCase();
  const unit = unitOf(amount) ?? symbol;
  const fits = unit.toUpperCase() === symbol || (unit.toUpperCase() === "USD" && symbol.includes("USD"));
  if (!fits) throw refusal(`It is paid in ${token.symbol}, not ${quote(unit)}.`, `Give it in ${token.symbol}.`);

  let units: bigint;
  try {
    units = typeof amount === "bigint" ? amount : parseDecimal(amount.decimal, token.decimals);
  } catch (error) {
    throw error instanceof ValueError ? refusal(error.problem, error.fix) : error;
  }
  if (units < 0n || units > MAX_AMOUNT) throw refusal("No token has such an amount.", "Check its digits.");
  return units;
}
