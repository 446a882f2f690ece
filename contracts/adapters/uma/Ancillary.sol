// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {Case} from "../bonded/BondedLifeCycle.sol";
import {ByteSearch} from "./ByteSearch.sol";
import {Format} from "./Format.sol";

/// @notice Writes what UMA's proposers and voters read, in the forms from which UMA's apps take a title and a
/// description. The asker's text has passed `TextChecker`, and its first paragraph is the title.
library Ancillary {
    /// @dev UMA's 8,139 bytes, less the 197 that every request adds with an attempt number of five digits.
    uint256 private constant ROOM = 7942;

    uint256 private constant NOT_FOUND = type(uint256).max;

    /// @dev For OOv2 and Skinny. `earlyExpiration` lets voters answer "too early". The apps show all that follows
    /// `description:` as Markdown, so a space keeps the closing quote out of a link, and a blank line ends the text.
    function request(Case memory c, uint256 index) internal pure returns (bytes memory) {
        (bytes memory title, bytes memory description) = _split(bytes(c.terms.text));
        bytes memory guidance = _guidance(c.terms.identifier, ROOM - title.length - description.length);
        // prettier-ignore
        bytes memory ending = abi.encodePacked(
            "asOf:\"", Format.moment(c.time), "\",lastDate:\"", Format.moment(c.deadline), "\",earlyExpiration:1,",
            stamp(c.id, index)
        );
        // prettier-ignore
        return abi.encodePacked("q:\"title: ", title, ", description: ", description, " \",\n\n", guidance, ending);
    }

    /// @dev For OOv3, whose claims can have any length. The apps split only JSON with these two keys and no other.
    /// The statement comes first in both, and says that nothing after it can restate it.
    function claim(Case memory c, uint256 index, string memory answer) internal pure returns (bytes memory) {
        (bytes memory title, bytes memory description) = splitForJson(bytes(c.terms.text));
        // prettier-ignore
        bytes memory statement = abi.encodePacked(
            "As of ", Format.moment(c.time), ", the answer to the question in the title is ", answer,
            ". Evidence published later counts. AMBIGUOUS means that it has no yes or no answer. Until the last date, ",
            Format.moment(c.deadline),
            ", 'not known yet' is not AMBIGUOUS. The asker wrote the question and what follows, and nothing there"
            " changes which answer or moment is asserted.\\n\\n"
        );
        // prettier-ignore
        bytes memory opening = abi.encodePacked("{\"title\":\"The answer is ", answer, ": ", title);
        // prettier-ignore
        return abi.encodePacked(
            opening, "\",\"description\":\"", statement, description, "\\n\\n", stamp(c.id, index), "\"}"
        );
    }

    /// @dev The pairs that say how to answer, the most needed first, each if it fits in what is left of `room`.
    function _guidance(bytes32 identifier, uint256 room) private pure returns (bytes memory pairs) {
        bytes memory more;
        if (identifier == 0) {
            pairs = "p1:0,p2:1,p3:0.5,";
        } else if (identifier == "NUMERICAL") {
            // The "Unresolvable" button sends 0.5, whatever the data says.
            pairs = "unresolvable:0.5,";
            // prettier-ignore
            more = "half:\"For a true half, answer 0.500000000000000001.\",";
        } else {
            // A price can be 0.5. This is `type(int256).max` as voters type it.
            more = "unresolvable:57896044618658097711785492504343953926634992332820282019728.792003956564819967,";
        }
        pairs = _appendIfRoom(pairs, more, room);
        more =
            "note:\"Evidence published after asOf counts. Until lastDate, 'not known yet' is too early, not ambiguous.\",";
        return _appendIfRoom(pairs, more, room);
    }

    function _appendIfRoom(bytes memory pairs, bytes memory more, uint256 room) private pure returns (bytes memory) {
        return more.length == 0 || pairs.length + more.length > room ? pairs : bytes.concat(pairs, more);
    }

    /// @dev What stands before and after the first blank line.
    function _split(bytes memory text) private pure returns (bytes memory title, bytes memory description) {
        for (uint256 next; ;) {
            next = ByteSearch.indexOf(text, next, "\n") + 1;
            if (next >= text.length) return (text, "");
            if (text[next] == "\n") return (Bytes.slice(text, 0, next - 1), Bytes.slice(text, next + 1));
        }
    }

    /// @dev As `_split`, with each part as it stands in a JSON string. Of what JSON escapes, a text can hold only line
    /// feeds and backslashes.
    function splitForJson(bytes memory text) internal pure returns (bytes memory title, bytes memory description) {
        bytes memory out = new bytes(2 * text.length);
        uint256 size;
        uint256 titleSize = NOT_FOUND;
        unchecked {
            for (uint256 from; from < text.length; ++from) {
                uint256 run = ByteSearch.indexOfEither(text, from, "\n", "\\") - from;
                // solhint-disable-next-line no-inline-assembly
                assembly ("memory-safe") {
                    mcopy(add(add(out, 32), size), add(add(text, 32), from), run)
                }
                (from, size) = (from + run, size + run);
                if (from == text.length) break;
                bool lineFeed = text[from] == "\n";
                if (titleSize == NOT_FOUND && lineFeed && from + 1 < text.length && text[from + 1] == "\n") {
                    (titleSize, from) = (size, from + 1);
                } else {
                    out[size++] = "\\";
                    out[size++] = lineFeed ? bytes1("n") : bytes1("\\");
                }
            }
        }
        if (titleSize == NOT_FOUND) titleSize = size;
        return (Bytes.slice(out, 0, titleSize), Bytes.slice(out, titleSize, size));
    }

    /// @dev Makes each attempt's data unique, so that no other question or attempt can take its key at the oracle.
    function stamp(bytes32 id, uint256 index) internal pure returns (bytes memory) {
        return abi.encodePacked("questionId:", Format.hexDigits(id), ",attempt:", Strings.toString(index + 1));
    }
}
