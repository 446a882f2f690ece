// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {Outcome, Question} from "../../interfaces/IOracleAdapter.sol";
import {Condition} from "../Condition.sol";
import {OracleAdapter} from "../OracleAdapter.sol";
import {Scaling} from "./Scaling.sol";

/// @notice What the price backends share: staleness, the step from a price to an outcome, and closing.
/// @dev From the deadline on, an empty proof still looks for the answer first, so that the losing side gains nothing
/// by closing. Only if that finds none, or the oracle fails with gas to spare, is the question `Unanswered`.
abstract contract PriceAdapter is OracleAdapter {
    uint256 internal constant NO_PRICE = 0;

    uint256 private constant MIN_MAX_AGE = 1;
    uint256 private constant MAX_MAX_AGE = 7 days;

    /// @dev A cap, so that an oracle which burns all the gas it is given cannot keep a question open.
    uint256 private constant LAST_LOOK_GAS = 3_000_000;
    /// @dev Enough to pass on all of `LAST_LOOK_GAS`, as a call keeps back a 64th.
    uint256 private constant CLOSING_GAS = 3_100_000;

    /// @notice The terms are not of a length that this adapter's terms can have.
    error BadTermsLength(uint256 length);
    /// @notice The proof has bytes that the adapter has no use for.
    error BadProofLength(uint256 length);
    /// @notice The terms' `maxAge` is not from `least` to `most`.
    error MaxAgeOutOfRange(uint256 maxAge, uint256 least, uint256 most);
    /// @notice The adapter cannot work with the decimals that the source has.
    error UnsupportedDecimals(address source, uint256 decimals);
    /// @notice The terms pin other decimals than the source has.
    error WrongDecimals(address source, uint8 pinned, uint8 actual);
    /// @notice Reading the oracle failed, perhaps for want of gas. Call again with more than `needed`.
    error TooLittleGasToClose(uint256 gas, uint256 needed);
    /// @notice Someone other than the adapter called `lastLook`.
    error OnlyAdapterItself(address caller);

    /// @notice The last look for an answer before a question is closed. Only the adapter may call it: it is external
    /// so that the adapter can survive its failure.
    function lastLook(bytes32 id, Question calldata question) external payable returns (uint256 spent) {
        if (msg.sender != address(this)) revert OnlyAdapterItself(msg.sender);
        return _observe(id, question, msg.data[:0]);
    }

    function _resolve(
        bytes32 id,
        Question calldata question,
        bytes calldata proof
    ) internal override returns (uint256 spent) {
        if (proof.length != 0 || block.timestamp < question.deadline) return _observe(id, question, proof);

        uint256 gas = gasleft();
        try this.lastLook{gas: LAST_LOOK_GAS, value: msg.value}(id, question) returns (uint256 paid) {
            spent = paid;
        } catch (bytes memory reason) {
            if (_isCallersFault(reason)) LowLevelCall.bubbleRevert(reason);
            if (gas < CLOSING_GAS) revert TooLittleGasToClose(gas, CLOSING_GAS);
        }
        if (_outcomeOf(id) == Outcome.Pending) _finalize(id, Outcome.Unanswered, 0);
    }

    /// @notice Calls `_settle` if it can tell the price at the question's time, or that there was none.
    /// @return spent How much of `msg.value` it paid out.
    function _observe(
        bytes32 id,
        Question calldata question,
        bytes calldata proof
    ) internal virtual returns (uint256 spent);

    /// @dev Whether a failure of `_observe` is one that the caller could have avoided, and so no reason to close.
    function _isCallersFault(bytes memory) internal pure virtual returns (bool) {
        return false;
    }

    /// @notice Makes the question final by its price.
    /// @param price With 18 decimals, or `NO_PRICE`.
    function _settle(bytes32 id, Condition memory condition, uint256 price) internal {
        if (price == NO_PRICE || price > uint192(type(int192).max)) return _finalize(id, Outcome.Unanswered, 0);
        int192 value = int192(uint192(price));
        _finalize(id, condition.outcomeFor(value), value);
    }

    function _checkMaxAge(uint256 maxAge) internal pure {
        if (maxAge < MIN_MAX_AGE || maxAge > MAX_MAX_AGE) revert MaxAgeOutOfRange(maxAge, MIN_MAX_AGE, MAX_MAX_AGE);
    }

    function _checkDecimals(address source, uint8 pinned, uint8 actual) internal pure {
        if (actual > Scaling.MAX_DECIMALS) revert UnsupportedDecimals(source, actual);
        if (pinned != actual) revert WrongDecimals(source, pinned, actual);
    }

    /// @dev In seconds or in blocks. Exactly `maxAge` old is fresh, and `since` is zero where there is no price.
    function _isFresh(uint256 since, uint256 moment, uint256 maxAge) internal pure returns (bool) {
        return since != 0 && since + maxAge >= moment;
    }
}
