export { amountIn, parseAmount, unitOf, type Amount } from "./amount.js";
export { parseCondition } from "./comparison.js";
export { parseDecimal } from "./decimal.js";
export { parseDuration } from "./duration.js";
export { address, amount, condition, defineValue, duration, flag, text } from "./schemas.js";
export { parseTime, type ParsedTime } from "./time.js";
export { quote, tidy, ValueError } from "./typed.js";
export { foldOutcome, parseAddress, parseAnswer, parseChoice, parseFlag, parseText } from "./words.js";
