import type { Abi, ContractErrorArgs, ContractErrorName, Hex } from "viem";

/** Every error that this package throws on purpose. `message` gives the cause and, where there is one, the cure. */
export class OracleError extends Error {
  override name = "OracleError";
}

/** The caller's input is wrong, and nothing was sent. */
export class InputError extends OracleError {
  override name = "InputError";
}

/** No adapter on the network has a question with this id. */
export class UnknownQuestionError extends InputError {
  override name = "UnknownQuestionError";
}

/** Something wrong, or risky, about one field. */
export interface Finding {
  field: string;
  message: string;
  fix: string;
}

/** One or more settings are wrong. */
export class SettingsError extends InputError {
  override name = "SettingsError";

  constructor(readonly findings: readonly Finding[]) {
    super(findings.map(({ field, message, fix }) => `${field}: ${message} ${fix}`.trim()).join("\n"));
  }
}

/** A contract refused a call. `errorName` and `args` are its custom error, or `Error` and the reason it gave. */
export class RevertError extends OracleError {
  override name = "RevertError";

  constructor(
    message: string,
    readonly errorName: string,
    readonly args: readonly unknown[],
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A transaction may be on its way, or mined: sending it again could pay twice. `hash` is absent if a wallet gave none. */
export class UnconfirmedError extends OracleError {
  override name = "UnconfirmedError";

  constructor(
    message: string,
    readonly hash: Hex | undefined,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Every transaction was mined, and only reading the result failed. `done` has what is known of it. */
export class ReadBackError extends OracleError {
  override name = "ReadBackError";

  constructor(
    readonly done: { id: Hex; hash?: Hex; hashes?: Hex[] },
    options?: ErrorOptions,
  ) {
    super(`It is done, for ${done.id}, but the result could not be read back. Do not send it again.`, options);
  }
}

/** The endpoint does not give a log that the chain has, as when it has pruned old ones. */
export class MissingLogsError extends OracleError {
  override name = "MissingLogsError";
}

/** How to put a contract's reverts into words. */
export interface Reverts {
  abi: Abi;
  /** The error messages, by the custom error's name. */
  sentences: Readonly<Record<string, ((...args: never[]) => string) | undefined>>;
  /** By the reason string of an upstream contract. */
  reasons: Readonly<Record<string, string>>;
}

type ArgsOf<abi extends Abi, name extends ContractErrorName<abi>> =
  ContractErrorArgs<abi, name> extends readonly unknown[] ? ContractErrorArgs<abi, name> : never;

/** Puts a contract's errors into words, with each message's arguments typed from the ABI. */
export function defineReverts<const abi extends Abi>(
  abi: abi,
  errorMessages: { [name in ContractErrorName<abi>]?: (...args: ArgsOf<abi, name>) => string },
  reasons: Record<string, string> = {},
): Reverts {
  return { abi, sentences: errorMessages as Reverts["sentences"], reasons };
}
