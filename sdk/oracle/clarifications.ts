// A board binds only because a question's text tells voters to heed it. So the text is where we look for one, too.
import { getAddress, isAddressEqual, keccak256, stringToHex, zeroAddress, type Address, type Hex } from "viem";
import type { Call, Context, Draft } from "../../adapters/kit/definition.js";
import type { Board } from "../../adapters/kit/notes.js";
import { InputError } from "../../core/errors.js";
import { deploymentOf, type Network, type NetworkSettings } from "../../core/networks/network.js";
import type { QuestionRef } from "../../core/question.js";
import { parseText } from "../../core/values/index.js";
import { clarificationsAbi as abi } from "../../generated/abis.js";
import { leavesOf, textOf } from "./leaves.js";

/** A note that a question's text tells voters to heed. Its `text` is whatever the author typed. */
export interface Clarification {
  author: Address;
  postedAt: number;
  text: string;
}

const MAX_BYTES = 2048;
const POINTER =
  /clarifications that (0x[\da-f]{40}) has posted on the contract (0x[\da-f]{40}), on chain \d+, under the topic (0x[\da-f]{64})/gi;

/** The board of a new question. With no chain at hand its addresses are zero, which take as many bytes. */
export function boardFor(
  network: NetworkSettings & Partial<Network>,
  { time, text }: Pick<Draft, "time" | "text">,
  author: Address = zeroAddress,
): Board {
  const topic = keccak256(stringToHex(JSON.stringify([time, text?.title, text?.description])));
  return { author, address: network.contracts?.Clarifications?.address ?? zeroAddress, topic };
}

/** Every board that the question's text points to. */
export function boardsOf(network: Network, ref: QuestionRef): Board[] {
  const pointers = leavesOf(network, ref).flatMap((leaf) => [...(textOf(network, leaf) ?? "").matchAll(POINTER)]);
  return [...new Set(pointers.map((match) => match.slice(1).join().toLowerCase()))].map((pointer) => {
    const [author, address, topic] = pointer.split(",") as [Hex, Hex, Hex];
    return { author: getAddress(author), address: getAddress(address), topic };
  });
}

const isOnRecord = ({ contracts }: Network, { address }: Board): boolean =>
  isAddressEqual(contracts.Clarifications?.address ?? zeroAddress, address) && address !== zeroAddress;

/** The posts on those of the boards that are on record, oldest first. */
export async function readClarifications({ client, network }: Context, boards: Board[]): Promise<Clarification[]> {
  const reads = boards
    .filter((board) => isOnRecord(network, board))
    .map(async ({ author, address, topic }) => {
      const posts = await client.readContract({
        address,
        abi,
        functionName: "clarificationsOf",
        args: [author, topic],
      });
      return posts.map(({ postedAt, text }) => ({ author, postedAt: Number(postedAt), text }));
    });
  return (await Promise.all(reads)).flat().sort((a, b) => a.postedAt - b.postedAt);
}

/** The call that posts a clarification. Throws if voters would not heed it. */
export function clarifyCall(network: Network, ref: QuestionRef, sender: Address, given: string): Call {
  const text = parseText(given);
  const size = new TextEncoder().encode(text).length;
  if (size > MAX_BYTES) throw new InputError(`The text is ${size} bytes, and a clarification takes ${MAX_BYTES}.`);

  const boards = boardsOf(network, ref);
  if (!boards[0]) throw new InputError(`Question ${ref.id} takes no clarifications: its text does not say so.`);
  const own = boards.find(({ author }) => isAddressEqual(author, sender));
  if (!own) throw new InputError(`Only ${boards[0].author} can clarify this question, and you are ${sender}.`);
  if (!isOnRecord(network, own)) {
    const { address } = deploymentOf(network, "Clarifications");
    throw new InputError(`The question points to the board ${own.address}, and the one on record is ${address}.`);
  }
  return { address: own.address, abi, functionName: "post", args: [own.topic, text] };
}
