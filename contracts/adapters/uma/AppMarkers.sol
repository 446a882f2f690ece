// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ByteSearch} from "./ByteSearch.sol";

/// @notice Finds the words that UMA's apps act on wherever they stand in the data, inside quotes too. The apps match
/// them letter for letter. docs/ancillary.md says what each does, and `defuse` in the SDK has the same lists.
/// @dev Each function gives a position within the first marker, or the text's length if it has none.
library AppMarkers {
    using ByteSearch for bytes;

    /// @dev For the text of a request to OOv2 or Skinny.
    function inRequest(bytes calldata text) internal pure returns (uint256) {
        bytes memory padded = _padded(text);
        uint256 end = 32 + text.length;
        unchecked {
            for (uint256 place = padded.nextCandidate(32); place < end; place = padded.nextCandidate(place + 1)) {
                if (_isRequestMarker(padded.wordAt(place - 31), bytes32(padded.wordAt(place + 1)))) return place - 32;
            }
        }
        return text.length;
    }

    /// @dev For the text of a claim to OOv3. Each of its two words is harmless without the other.
    function inClaim(bytes calldata text) internal pure returns (uint256) {
        bytes memory padded = _padded(text);
        uint256 end = 32 + text.length;
        bool rules;
        bool explanation;
        unchecked {
            for (uint256 place = padded.indexOf(32, ":"); place < end; place = padded.indexOf(place + 1, ":")) {
                uint256 head = padded.wordAt(place - 31);
                rules = rules || bytes6(uint48(head)) == "rules:";
                explanation = explanation || bytes12(uint96(head)) == "explanation:";
                if (rules && explanation) return place - 32;
            }
        }
        return text.length;
    }

    /// @dev With a word of zeros on each side, the bytes around any position can be read.
    function _padded(bytes calldata text) private pure returns (bytes memory) {
        return abi.encodePacked(bytes32(0), text, bytes32(0));
    }

    /// @notice Whether a marker lies around a candidate byte.
    /// @param head The 32 bytes that end with the candidate.
    /// @param tail The 32 bytes after it.
    function _isRequestMarker(uint256 head, bytes32 tail) private pure returns (bool) {
        bytes1 candidate = bytes1(uint8(head));
        if (candidate == "$") return tail[0] == "$" || tail[0] == "&" || tail[0] == "'" || tail[0] == "`";
        if (candidate == ":") {
            return
                bytes6(uint48(head)) == "title:" ||
                bytes12(uint96(head)) == "description:" ||
                bytes9(uint72(head)) == "res_data:" ||
                bytes12(uint96(head)) == "initializer:" ||
                bytes12(uint96(head)) == "ooRequester:" ||
                bytes15(uint120(head)) == "childRequester:" ||
                bytes13(uint104(head)) == "childChainId:" ||
                bytes12(uint96(head)) == "assertionId:" ||
                bytes11(uint88(head)) == "ooAsserter:";
        }
        return
            (bytes3(uint24(head)) == ",oo" && bytes9(tail) == "Requester") ||
            (bytes26(uint208(head)) == "This will revert if a non-" && bytes23(tail) == "YES answer is proposed.");
    }
}
