import { parseAbi } from "viem";

/** The parts of the adapter's and Pyth's ABIs that the definition needs. The whole would weigh on every browser. */
export const abi = parseAbi([
  "function getUpdateFee(bytes[]) view returns (uint256)",
  "function parsePriceFeedUpdatesWithConfig(bytes[], bytes32[], uint64, uint64, bool, bool, bool) payable",
  "error WithinOutOfRange(uint256, uint256, uint256)",
  "error MaxConfidenceOutOfRange(uint256, uint256)",
  "error NoFeedId()",
  "error NotPyth(address)",
  "error PythFeeNotCovered(uint256, uint256)",
  "error PriceFeedNotFoundWithinRange()",
  "error InvalidWormholeVaa()",
  "error InvalidUpdateData()",
]);
