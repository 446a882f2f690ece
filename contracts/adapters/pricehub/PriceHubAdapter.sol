// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Question, Source} from "../../interfaces/IOracleAdapter.sol";
import {Condition} from "../Condition.sol";
import {PriceAdapter} from "../prices/PriceAdapter.sol";
import {FeedCodec} from "./FeedCodec.sol";
import {IPriceHub, PriceSnapshot} from "./IPriceHub.sol";

/// @notice Answers from the first word that anyone reads from a hub after the question's time.
/// @dev A hub has no history. A word stored by the question's time is provably the one in force. A later word counts
/// only if it is read `within` the window, and there the first caller chooses the moment: someone must call promptly.
/// The reading is kept, so that all questions about one feed and moment see the same price.
contract PriceHubAdapter is PriceAdapter {
    using FeedCodec for bytes32;

    /// @param maxAge How old, in seconds, the price may be at the question's time.
    /// @param within For how many seconds after that time a newer word may stand in for one that was overwritten.
    struct Terms {
        Condition condition;
        IPriceHub hub;
        bytes4 feedId;
        uint32 maxAge;
        uint32 within;
    }

    struct Reading {
        uint80 price;
        uint48 aggregatedTs;
        uint48 onchainTs;
        uint48 readAt;
    }

    uint256 private constant TERMS_BYTES = 6 * 32;
    uint256 private constant MIN_WITHIN = 1;
    uint256 private constant MAX_WITHIN = 1 hours;
    uint8 private constant DECIMALS = 18;

    mapping(bytes32 hubFeedAndTime => Reading) private _readings;

    /// @notice The terms' `within` is not from `least` to `most` seconds.
    error WithinOutOfRange(uint256 within, uint256 least, uint256 most);
    /// @notice The threshold is negative, or larger than any price that a hub can hold.
    error ThresholdBeyondHub(int256 threshold, uint256 most);
    /// @notice The address does not answer `isAuthorizedCaller`, as a hub does.
    error NotAPriceHub(address hub);
    /// @notice The hub does not let the adapter read. Ask the hub's admin to whitelist it.
    error NotWhitelistedByHub(address hub, address adapter);
    /// @notice The hub has no price for this feed.
    error UnknownHubFeed(address hub, bytes4 feedId);
    /// @notice The hub packs its word otherwise than `FeedCodec` reads it.
    error CompactWordDisagrees(address hub, bytes4 feedId, bytes32 word, bytes32 expected);
    /// @notice The question is about the past, and the hub has since overwritten the price of that time.
    error WordOverwritten(uint256 time, uint256 overwrittenAt);

    /// @notice The hub, with the feed's id as the key.
    function sourcesOf(Question calldata question) external pure returns (Source[] memory sources) {
        Terms memory terms = _decode(question.terms);
        sources = new Source[](1);
        sources[0] = Source(address(terms.hub), terms.feedId, 0);
    }

    function _ask(bytes32, Question calldata question) internal override {
        Terms memory terms = _decode(question.terms);
        _checkMaxAge(terms.maxAge);
        uint256 within = terms.within;
        if (within < MIN_WITHIN || within > MAX_WITHIN) revert WithinOutOfRange(within, MIN_WITHIN, MAX_WITHIN);
        int256 threshold = terms.condition.threshold;
        uint256 most = type(uint80).max;
        if (threshold < 0 || threshold > int256(most)) revert ThresholdBeyondHub(threshold, most);
        _checkFeed(terms.hub, terms.feedId);

        // Whoever asks late would pick the word by picking the moment, so only the provable one will do.
        if (block.timestamp > question.time) {
            uint256 storedAt = _firstReading(terms, question.time).onchainTs;
            if (storedAt > question.time) revert WordOverwritten(question.time, storedAt);
        }
    }

    function _observe(
        bytes32 id,
        Question calldata question,
        bytes calldata proof
    ) internal override returns (uint256) {
        if (proof.length != 0) revert BadProofLength(proof.length);
        Terms memory terms = _decode(question.terms);
        uint256 time = question.time;
        Reading memory reading = _firstReading(terms, time);

        bool counts = reading.onchainTs <= time || reading.readAt <= time + terms.within;
        // A publisher's clock that runs ahead must not make a price look younger than its block.
        bool fresh = _isFresh(Math.min(reading.aggregatedTs, reading.onchainTs), time, terms.maxAge);
        _settle(id, terms.condition, counts && fresh ? reading.price : NO_PRICE);
        return 0;
    }

    function _firstReading(Terms memory terms, uint256 time) private returns (Reading memory reading) {
        bytes32 key = keccak256(abi.encode(terms.hub, terms.feedId, time));
        reading = _readings[key];
        if (reading.readAt == 0) {
            bytes32 word = terms.hub.fetchCompact(terms.feedId);
            reading = Reading(word.price(), word.aggregatedTs(), word.onchainTs(), uint48(block.timestamp));
            _readings[key] = reading;
        }
    }

    /// @dev Access is tested by reading, since a hub may be open to all while its whitelist is empty.
    function _checkFeed(IPriceHub hub, bytes4 feedId) private view {
        address account = address(hub);
        (bool ok, bytes memory listed) = account.staticcall(abi.encodeCall(hub.isAuthorizedCaller, (address(this))));
        if (!ok || listed.length != 32) revert NotAPriceHub(account);
        uint8 decimals = hub.decimals();
        if (decimals != DECIMALS) revert UnsupportedDecimals(account, decimals);

        bytes32 word;
        try hub.fetchCompact(feedId) returns (bytes32 fetched) {
            word = fetched;
        } catch {
            if (!abi.decode(listed, (bool))) revert NotWhitelistedByHub(account, address(this));
        }
        bytes32 fields = FeedCodec.pack(word.price(), word.aggregatedTs(), word.onchainTs());
        if (fields == 0) revert UnknownHubFeed(account, feedId);

        PriceSnapshot memory plain = hub.fetch(feedId);
        bytes32 expected = FeedCodec.pack(plain.price, plain.aggregatedTs, plain.onchainTs);
        if (fields != expected) revert CompactWordDisagrees(account, feedId, word, expected);
    }

    function _decode(bytes calldata terms) private pure returns (Terms memory) {
        if (terms.length != TERMS_BYTES) revert BadTermsLength(terms.length);
        return abi.decode(terms, (Terms));
    }
}
