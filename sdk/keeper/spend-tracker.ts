import { formatEther } from "viem";
import { DAY, HOUR } from "../../core/question.js";
import type { Budget } from "./types.js";

export interface Cost {
  gas: bigint;
  value: bigint;
}

/** What was spent in the hour of chain time that starts at `from`. */
export interface Spending extends Cost {
  from: number;
}

const hourOf = (time: number): number => time - (time % HOUR);

/** Counts the last 24 hours' spending against the budget. */
export class SpendTracker {
  hours: Spending[] = [];
  readonly #budget: Budget;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  spent(now: number): Cost {
    this.hours = this.hours.filter(({ from }) => from + HOUR + DAY > now);
    return this.hours.reduce((sum, { gas, value }) => ({ gas: sum.gas + gas, value: sum.value + value }), {
      gas: 0n,
      value: 0n,
    });
  }

  /** Asking is nearly free, so questions with no market get nothing from the second half of a day's budget. */
  objection(cost: Cost, behindMarket: boolean, now: number): { reason: string; until: number } | undefined {
    const { gas, value } = this.spent(now);
    const [parts, whose] = behindMarket ? [1n, ""] : [2n, " for questions with no market"];
    const [mostGas, mostValue] = [this.#budget.gasPerDay / parts, this.#budget.valuePerDay / parts];
    const until = (this.hours[0]?.from ?? hourOf(now)) + HOUR + DAY;
    if (gas + cost.gas > mostGas) {
      return { until, reason: `It needs ${cost.gas} gas, and ${gas} of the day's ${mostGas}${whose} is spent.` };
    }
    if (cost.value > 0n && value + cost.value > mostValue) {
      const [fee, gone, most] = [cost.value, value, mostValue].map((wei) => formatEther(wei));
      return { until, reason: `It pays a fee of ${fee}, and ${gone} of the day's ${most}${whose} is spent.` };
    }
    return undefined;
  }

  /** A negative cost gives back what was set aside at `time` and not used. */
  add({ gas, value }: Cost, time: number): void {
    const from = hourOf(time);
    const hour = this.hours.find((one) => one.from === from);
    if (hour) Object.assign(hour, { gas: hour.gas + gas, value: hour.value + value });
    else if (gas > 0n) this.hours.push({ from, gas, value });
  }
}
