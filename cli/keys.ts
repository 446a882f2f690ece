import { readFile } from "node:fs/promises";
import type { Hex, LocalAccount } from "viem";
import { mnemonicToAccount, privateKeyToAccount } from "viem/accounts";
import { InputError } from "../core/errors.js";
import type { NetworkSettings } from "../core/networks/network.js";
import { PEOPLE, type Person } from "../adapters/kit/local-chain.js";
import type { Cli } from "./command.js";
import { isSandbox } from "./network.js";

/** The phrase that anvil and Hardhat publish. Its keys are known to everyone. */
const DEVELOPMENT_PHRASE = "test test test test test test test test test test test junk";

const KEY = /^(?:0x)?([\da-f]{64})$/i;

function fromKey(text: string, origin: string): LocalAccount {
  const digits = KEY.exec(text.trim())?.[1];
  if (!digits) throw new InputError(`${origin} is not a private key, which is 64 hexadecimal digits after 0x.`);
  try {
    return privateKeyToAccount(`0x${digits}`);
  } catch {
    // The library's own message quotes the key.
    throw new InputError(`${origin} is outside the range of private keys.`);
  }
}

async function fromKeystore({ io }: Cli, path: string): Promise<LocalAccount> {
  if (KEY.test(path)) throw new InputError("--keystore takes a file's path. Put a bare key in PRIVATE_KEY.");
  const text = await readFile(path, "utf8").catch(({ code }: NodeJS.ErrnoException) => {
    throw new InputError(`The keystore ${path} cannot be read (${code}).`);
  });
  const password = io.env.KEYSTORE_PASSWORD ?? (await io.prompt?.("Keystore password: ", { secret: true }));
  if (password === undefined) throw new InputError("There is no terminal to ask on, so set KEYSTORE_PASSWORD.");

  const Keystore = await import("ox/Keystore");
  let key: Hex;
  try {
    // ethers writes "Crypto".
    const file = JSON.parse(text.replace(/^\uFEFF/, "")) as import("ox/Keystore").Keystore & { Crypto?: never };
    const keystore = { ...file, crypto: file.crypto ?? file.Crypto };
    key = Keystore.decrypt(keystore, await Keystore.toKeyAsync(keystore, { password }));
  } catch (error) {
    const mismatch = (error as Error).message === "corrupt keystore";
    throw new InputError(mismatch ? `The password does not open ${path}.` : `${path} is not a version 3 keystore.`);
  }
  return fromKey(key, `The content of ${path}`);
}

function developmentAccount(name: string): LocalAccount {
  const addressIndex = PEOPLE.findIndex((person) => person === name.toLowerCase());
  if (addressIndex < 0) throw new InputError(`--account takes one of ${PEOPLE.join(", ")}.`);
  return mnemonicToAccount(DEVELOPMENT_PHRASE, { addressIndex });
}

/** The key to sign with: `--account`, `--keystore` or PRIVATE_KEY. Failing those, on the sandbox only, `person`'s. */
export async function accountOf(cli: Cli, network: NetworkSettings, person: Person = "creator"): Promise<LocalAccount> {
  const { account, keystore } = cli.options;
  if (account !== undefined) {
    if (isSandbox(network)) return developmentAccount(account);
    throw new InputError(`--account is for the sandbox alone. On ${network.name}, use PRIVATE_KEY or --keystore.`);
  }
  if (keystore !== undefined) return fromKeystore(cli, keystore);
  if (cli.io.env.PRIVATE_KEY) return fromKey(cli.io.env.PRIVATE_KEY, "PRIVATE_KEY");
  if (isSandbox(network)) return developmentAccount(person);
  throw new InputError(`Sending on ${network.name} needs a key. Set PRIVATE_KEY, or give --keystore.`);
}
