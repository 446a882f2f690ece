// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {Ancillary} from "./Ancillary.sol";
import {ByteSearch} from "./ByteSearch.sol";
import {Format} from "./Format.sol";

/// @notice Writes a request under `MULTIPLE_CHOICE_QUERY` (UMIP-181), from which UMA's apps make a button for each outcome.
/// @dev The last paragraph of the text names the outcomes, one on each line. That identifier's values are not scaled, so
/// the first outcome's is written out as 1e18, the second's as 2e18, and so on.
library Choices {
    /// @notice The request. The apps read it up to its last closing brace.
    /// @param stamp What makes the data unique to a question and attempt.
    /// @return data The bytes for the oracle.
    /// @return count How many outcomes it names. Zero if the text has only one paragraph, or ends in a line feed.
    function request(
        bytes memory text,
        uint256 time,
        uint256 deadline,
        bytes memory stamp
    ) internal pure returns (bytes memory data, uint256 count) {
        uint256 cut = text.length;
        while (cut > 1 && !(text[cut - 1] == "\n" && text[cut - 2] == "\n")) --cut;
        if (cut < 2 || text[text.length - 1] == "\n") return ("", 0);

        (bytes memory title, bytes memory description) = Ancillary.splitForJson(Bytes.slice(text, 0, cut - 2));
        // prettier-ignore
        data = abi.encodePacked(
            "{\"title\":\"", title, "\",\"description\":\"", description, _guidance(time, deadline), "\",\"options\":["
        );
        for (uint256 end; cut < text.length; cut = end + 1) {
            end = ByteSearch.indexOf(text, cut, "\n");
            (bytes memory name, ) = Ancillary.splitForJson(Bytes.slice(text, cut, end));
            data = abi.encodePacked(data, _option(name, ++count));
        }
        data = abi.encodePacked(data, "]},earlyExpiration:1,", stamp);
    }

    function _option(bytes memory name, uint256 number) private pure returns (bytes memory) {
        // prettier-ignore
        return abi.encodePacked(number == 1 ? "[\"" : ",[\"", name, "\",\"", Strings.toString(number), "000000000000000000\"]");
    }

    function _guidance(uint256 time, uint256 deadline) private pure returns (bytes memory) {
        // prettier-ignore
        return abi.encodePacked(
            "\\n\\nChoose the option that is right as of ", Format.moment(time),
            ". Evidence published later counts. Until the last date, ", Format.moment(deadline),
            ", 'not known yet' is an early request, not 'answer not possible'."
        );
    }
}
