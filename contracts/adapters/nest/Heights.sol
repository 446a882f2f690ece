// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {BlockHeader} from "@openzeppelin/contracts/utils/BlockHeader.sol";
import {Memory} from "@openzeppelin/contracts/utils/Memory.sol";

/// @notice Proves which block was the last at a moment that has passed.
/// @dev A chain vouches for its last 8,191 blocks with EIP-2935, and for 256 without.
library Heights {
    /// @notice The header of block `number` is false, or too old for the chain to vouch for.
    error HeaderNotVerified(uint256 number, uint256 blockNumber);
    /// @notice The second header is not of the block right after the first.
    error HeadersNotConsecutive(uint256 earlier, uint256 later);
    /// @notice The first header must be at or before the question's time, and the second after it.
    error HeadersMissTheTime(uint256 earlierTime, uint256 laterTime, uint256 time);

    /// @notice The number of the last block at `time`.
    /// @param proof `abi.encode(bytes, bytes)`: the RLP headers of that block and of the next.
    function prove(uint256 time, bytes calldata proof) internal view returns (uint256) {
        (bytes memory earlier, bytes memory later) = abi.decode(proof, (bytes, bytes));
        (uint256 height, uint256 earlierTime) = _verified(earlier);
        (uint256 next, uint256 laterTime) = _verified(later);
        if (height + 1 != next) revert HeadersNotConsecutive(height, next);
        if (earlierTime > time || laterTime <= time) revert HeadersMissTheTime(earlierTime, laterTime, time);
        return height;
    }

    /// @dev A simulation runs in the latest block, which has no hash there yet, so its number and time are taken from
    /// the chain itself. That comes last, so that a gas estimate made there is not too low for the transaction.
    function _verified(bytes memory header) private view returns (uint256 number, uint256 timestamp) {
        Memory.Slice[] memory fields = BlockHeader.parseHeader(header);
        (number, timestamp) = (BlockHeader.getNumber(fields), BlockHeader.getTimestamp(fields));
        bool isTrue =
            BlockHeader.verifyBlockHeader(fields, keccak256(header)) ||
                (number == block.number && timestamp == block.timestamp);
        if (!isTrue) revert HeaderNotVerified(number, block.number);
    }
}
