// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AppMarkers} from "./AppMarkers.sol";
import {QuotableText} from "./QuotableText.sol";

/// @notice Refuses a question's text that would break UMA's data, or that UMA's apps would misread.
/// @dev Each UMA adapter creates its own and calls it from `ask`, which keeps this code out of the adapter's size.
contract TextChecker {
    /// @notice UMA's apps would act on some words of the text, and show something else than the question.
    /// @param position A byte within those words.
    error TextMisleadsApps(uint256 position);

    /// @notice Reverts unless a text can go into a request to OOv2 or Skinny.
    /// @param text The question, as the terms have it.
    function checkRequest(string calldata text) external pure {
        _check(text, AppMarkers.inRequest(bytes(text)));
    }

    /// @notice Reverts unless a text can go into a claim to OOv3.
    /// @param text The question, as the terms have it.
    function checkClaim(string calldata text) external pure {
        _check(text, AppMarkers.inClaim(bytes(text)));
    }

    function _check(string calldata text, uint256 marker) private pure {
        QuotableText.validate(text);
        if (marker < bytes(text).length) revert TextMisleadsApps(marker);
    }
}
