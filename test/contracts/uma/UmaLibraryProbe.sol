// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Case} from "../../../contracts/adapters/bonded/BondedLifeCycle.sol";
import {Ledger} from "../../../contracts/adapters/bonded/Ledger.sol";
import {Ancillary} from "../../../contracts/adapters/uma/Ancillary.sol";
import {ByteSearch} from "../../../contracts/adapters/uma/ByteSearch.sol";
import {QuotableText} from "../../../contracts/adapters/uma/QuotableText.sol";

/// @notice Opens the UMA adapters' libraries to tests.
contract UmaLibraryProbe {
    function validate(bytes calldata text) external pure {
        QuotableText.validate(string(text));
    }

    function write(
        bytes32 id,
        uint40 time,
        uint40 deadline,
        string memory text,
        bytes32 identifier,
        uint256 index
    ) external pure returns (bytes memory request, bytes memory claim) {
        Case memory c;
        (c.id, c.time, c.deadline) = (id, time, deadline);
        (c.terms.text, c.terms.identifier) = (text, identifier);
        return (Ancillary.request(c, index), Ancillary.claim(c, index, "NO"));
    }

    function indexOf(bytes memory text, uint256 from, bytes1 a, bytes1 b) external pure returns (uint256, uint256) {
        return (ByteSearch.indexOf(text, from, a), ByteSearch.indexOfEither(text, from, a, b));
    }

    function repack(Ledger memory ledger) external pure returns (Ledger memory copy) {
        copy.unpack(ledger.pack());
    }
}
