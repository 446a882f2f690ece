// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Question, Source} from "../../interfaces/IOracleAdapter.sol";
import {Condition} from "../Condition.sol";
import {PriceAdapter} from "../prices/PriceAdapter.sol";
import {Ratio, Scaling} from "../prices/Scaling.sol";
import {IPythCore, PythFeed, PythPrice} from "./IPythCore.sol";

/// @notice Answers from the first price that Pyth published at or after the question's time.
/// @dev Pyth publishes several prices a second, and only its uniqueness check keeps a caller from choosing among them.
/// It keeps any overpayment. Its updates stop verifying a day after it replaces its signers.
contract PythAdapter is PriceAdapter {
    /// @param within How many seconds after the question's time the first price may come.
    /// @param maxConfidence The widest confidence interval that counts, in millionths of the price.
    struct Terms {
        Condition condition;
        IPythCore pyth;
        bytes32 feedId;
        uint32 within;
        uint32 maxConfidence;
    }

    uint256 private constant TERMS_BYTES = 6 * 32;
    uint256 private constant MIN_WITHIN = 1;
    uint256 private constant MAX_WITHIN = 1 days;
    uint256 private constant WHOLE = 1e6;

    /// @notice The terms' `within` is not from `least` to `most` seconds.
    error WithinOutOfRange(uint256 within, uint256 least, uint256 most);
    /// @notice The terms' `maxConfidence` is zero, or above `most` millionths.
    error MaxConfidenceOutOfRange(uint256 maxConfidence, uint256 most);
    /// @notice The terms' feed id is zero, which no feed has.
    error NoFeedId();
    /// @notice The address does not answer `getUpdateFee`, as Pyth does.
    error NotPyth(address pyth);
    /// @notice The call brought less ETH than Pyth's fee for this update.
    error PythFeeNotCovered(uint256 sent, uint256 fee);

    /// @notice Pyth's contract, with the feed's id as the key.
    function sourcesOf(Question calldata question) external pure returns (Source[] memory sources) {
        Terms memory terms = _decode(question.terms);
        sources = new Source[](1);
        sources[0] = Source(address(terms.pyth), terms.feedId, 0);
    }

    /// @dev Pyth's contract knows only the feeds that someone has pushed to it, so it cannot confirm an id.
    function _ask(bytes32, Question calldata question) internal view override {
        Terms memory terms = _decode(question.terms);
        uint256 within = terms.within;
        if (within < MIN_WITHIN || within > MAX_WITHIN) revert WithinOutOfRange(within, MIN_WITHIN, MAX_WITHIN);
        uint256 widest = terms.maxConfidence;
        if (widest == 0 || widest > WHOLE) revert MaxConfidenceOutOfRange(widest, WHOLE);
        if (terms.feedId == 0) revert NoFeedId();
        (bool ok, bytes memory fee) = address(terms.pyth).staticcall(
            abi.encodeCall(IPythCore.getUpdateFee, (new bytes[](0)))
        );
        if (!ok || fee.length != 32) revert NotPyth(address(terms.pyth));
    }

    /// @dev The proof is one update, as Hermes gives it.
    function _observe(
        bytes32 id,
        Question calldata question,
        bytes calldata proof
    ) internal override returns (uint256 fee) {
        if (proof.length == 0) return 0;
        Terms memory terms = _decode(question.terms);
        PythPrice memory first;
        (first, fee) = _firstPrice(terms, question.time, proof);

        uint256 price = first.price > 0 ? uint64(first.price) : 0;
        bool counts =
            price != 0 &&
                first.publishTime <= uint256(question.time) + terms.within &&
                first.conf * WHOLE <= price * terms.maxConfidence;
        _settle(id, terms.condition, counts ? Scaling.toValueDown(Ratio(price, 1, first.expo)) : NO_PRICE);
    }

    /// @dev Pyth is given no latest time, so that a late price is proven to be late, where a revert would prove nothing.
    function _firstPrice(
        Terms memory terms,
        uint40 time,
        bytes calldata update
    ) private returns (PythPrice memory, uint256 fee) {
        bytes[] memory updates = new bytes[](1);
        updates[0] = update;
        bytes32[] memory ids = new bytes32[](1);
        ids[0] = terms.feedId;
        fee = terms.pyth.getUpdateFee(updates);
        if (msg.value < fee) revert PythFeeNotCovered(msg.value, fee);

        (PythFeed[] memory feeds, ) = terms.pyth.parsePriceFeedUpdatesWithConfig{value: fee}({
            updates: updates,
            ids: ids,
            minTime: time,
            maxTime: type(uint64).max,
            unique: true,
            minimal: false,
            store: false
        });
        return (feeds[0].price, fee);
    }

    function _decode(bytes calldata terms) private pure returns (Terms memory) {
        if (terms.length != TERMS_BYTES) revert BadTermsLength(terms.length);
        return abi.decode(terms, (Terms));
    }
}
