// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Condition, Operator} from "../Condition.sol";
import {Ancillary} from "./Ancillary.sol";
import {AppMarkers} from "./AppMarkers.sol";
import {Choices} from "./Choices.sol";
import {QuotableText} from "./QuotableText.sol";

/// @notice Refuses a question's text that would break UMA's data, or that UMA's apps would misread.
/// @dev Each UMA adapter creates its own, which keeps this code out of the adapter's size. For the same reason, it
/// writes the requests of questions with several outcomes.
contract TextChecker {
    uint256 private constant MAX_DATA_BYTES = 8139;
    uint256 private constant MAX_OUTCOMES = 32;

    /// @notice A choice must end with 2 to 32 outcomes, one on each line, and have the condition "at most" their count.
    /// @param named How many the text names.
    error ChoicesMalformed(uint256 named);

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

    /// @notice Reverts unless a text can go into a request with several outcomes.
    /// @param text The question, as the terms have it.
    /// @param condition It must say how many outcomes there are.
    function checkChoices(string calldata text, Condition calldata condition) external pure {
        _check(text, Math.min(AppMarkers.inRequest(bytes(text)), AppMarkers.inClaim(bytes(text))));
        (bytes memory data, uint256 count) = Choices.request(bytes(text), 0, 0, Ancillary.stamp(0, type(uint16).max));
        bool isCounted = condition.operator == Operator.AtMost && condition.threshold == int256(count) * 1e18;
        if (count < 2 || count > MAX_OUTCOMES || !isCounted) revert ChoicesMalformed(count);
        if (data.length > MAX_DATA_BYTES) revert QuotableText.TextSizeOutOfRange(data.length, MAX_DATA_BYTES);
    }

    /// @notice The request of a question with several outcomes.
    /// @param attempt Counts from 0.
    function choicesRequest(
        string calldata text,
        uint256 time,
        uint256 deadline,
        bytes32 id,
        uint256 attempt
    ) external pure returns (bytes memory data) {
        (data, ) = Choices.request(bytes(text), time, deadline, Ancillary.stamp(id, attempt));
    }

    function _check(string calldata text, uint256 marker) private pure {
        QuotableText.validate(text);
        if (marker < bytes(text).length) revert TextMisleadsApps(marker);
    }
}
