// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Base64} from "@openzeppelin/contracts/utils/Base64.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {Side} from "../interfaces/IValoraMarket.sol";

// solhint-disable quotes

/// @notice What a wallet shows for a share, in the JSON of ERC-1155.
/// @dev It holds none of the proposer's words, which are only logged, and which a wallet would show unchecked.
library ShareMetadata {
    function uri(bytes32 claimId, Side side, uint8 decimals) internal pure returns (string memory) {
        string memory label = side == Side.Yes ? "YES" : "NO";
        string memory id = Strings.toHexString(uint256(claimId), 32);
        string memory shortId = Strings.toHexString(uint32(bytes4(claimId)), 4);
        string memory json = string.concat(
            string.concat('{"name":"', label, " on Valora claim ", shortId, '",'),
            string.concat('"description":"A ', label, " share of claim ", id, '.",'),
            string.concat('"decimals":', Strings.toString(decimals), ","),
            string.concat('"properties":{"claimId":"', id, '","side":"', label, '"}}')
        );
        return string.concat("data:application/json;base64,", Base64.encode(bytes(json)));
    }
}
