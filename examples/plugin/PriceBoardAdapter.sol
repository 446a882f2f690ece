// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Condition} from "valora-oracles/contracts/adapters/Condition.sol";
import {PriceAdapter} from "valora-oracles/contracts/adapters/prices/PriceAdapter.sol";
import {Question, Source} from "valora-oracles/contracts/interfaces/IOracleAdapter.sol";
import {PriceBoard} from "./PriceBoard.sol";

/// @title PriceBoardAdapter
/// @notice Answers from the price that was on a board at the question's time.
contract PriceBoardAdapter is PriceAdapter {
    struct Terms {
        Condition condition;
        PriceBoard board;
        uint32 feedId;
        uint32 maxAge;
    }

    /// @notice The board has never had a price for this feed.
    error UnknownBoardFeed(uint32 feedId);

    /// @notice The board and the feed that a question trusts.
    /// @param question The question.
    /// @return sources One source, whose key is the feed's id.
    function sourcesOf(Question calldata question) external pure returns (Source[] memory sources) {
        Terms memory terms = abi.decode(question.terms, (Terms));
        sources = new Source[](1);
        sources[0] = Source(address(terms.board), bytes32(uint256(terms.feedId)), 0);
    }

    function _ask(bytes32, Question calldata question) internal view override {
        if (question.terms.length != 5 * 32) revert BadTermsLength(question.terms.length);
        Terms memory terms = abi.decode(question.terms, (Terms));
        _checkMaxAge(terms.maxAge);
        (, uint256 postedAt) = terms.board.priceAt(terms.feedId, block.timestamp);
        if (postedAt == 0) revert UnknownBoardFeed(terms.feedId);
    }

    function _observe(
        bytes32 id,
        Question calldata question,
        bytes calldata proof
    ) internal override returns (uint256) {
        if (proof.length != 0) revert BadProofLength(proof.length);
        Terms memory terms = abi.decode(question.terms, (Terms));
        (uint256 price, uint256 postedAt) = terms.board.priceAt(terms.feedId, question.time);
        _settle(id, terms.condition, _isFresh(postedAt, question.time, terms.maxAge) ? price : NO_PRICE);
        return 0;
    }
}
