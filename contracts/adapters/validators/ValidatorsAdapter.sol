// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IOracleAdapter, Outcome, Question, Source} from "../../interfaces/IOracleAdapter.sol";
import {ISupportsInterface} from "../../interfaces/ISupportsInterface.sol";
import {IValidatorsAdapter} from "../../interfaces/IValidatorsAdapter.sol";
import {IValidatorTally, Phase} from "../../interfaces/IValidatorTally.sol";
import {IWaitsTurn, Prior} from "../../interfaces/IWaitsTurn.sol";
import {OracleAdapter} from "../OracleAdapter.sol";
import {Turn, Turns} from "../Turns.sol";
import {Arbitration} from "./Arbitration.sol";
import {IClaimMarket} from "./IClaimMarket.sol";
import {Lineage} from "./Lineage.sol";

/// @notice Answers a question by the vote of Valora's bonded validators, with a council behind them.
/// @dev Terms: `(string text, Prior[] priors)`. The question's deadline plays no part: each phase has its own end, and
/// a window that closed with no vote and no market is proof of `Unanswered`.
contract ValidatorsAdapter is Arbitration {
    uint256 private constant MAX_TEXT_SIZE = 8_192;
    uint256 private constant MAX_NESTING = 2;
    bytes32 private constant REPLACED_COUNCIL = "replaced council";

    /// @inheritdoc IValidatorsAdapter
    mapping(bytes32 claimId => bytes32 id) public linkOf;

    constructor(IValidatorTally tally_) Arbitration(tally_) {}

    /// @inheritdoc IValidatorsAdapter
    function link(bytes32 id, bytes32 claimId, Question calldata question) external {
        IClaimMarket market = IClaimMarket(rules.market());
        if (address(market) == address(0)) revert NoMarketSet();
        if (linkOf[claimId] != 0) revert ClaimAlreadyLinked(claimId, linkOf[claimId]);
        (IOracleAdapter adapter, bytes32 questionId, uint256 volume) = market.activityOf(claimId);
        if (volume == 0) revert ClaimNeverTraded(claimId);
        bool asksIt = adapter.idOf(question) == questionId && Lineage.leadsTo(adapter, question, id, MAX_NESTING);
        if (!asksIt) revert ClaimAsksOtherQuestion(claimId, id);

        // The volume is final: trading stopped at the question's time, which the tally requires to have passed.
        linkOf[claimId] = id;
        tally.addVolume(id, volume);
        emit MarketLinked(id, claimId, volume);
    }

    /// @notice What the question trusts: its priors, then the contract that holds the validators' bonds. If it was
    /// asked under a council that has been replaced, that council comes last, so that a registry refuses new claims.
    function sourcesOf(Question calldata question) external view returns (Source[] memory sources) {
        Prior[] memory priors = priorsOf(question);
        bytes32 id = idOf(question);
        address council = tally.rulesOf(id).council;
        bool replaced = askedAt(id) != 0 && council != rules.currentRules().council;
        sources = Turns.asSources(priors, replaced ? 2 : 1);
        sources[priors.length].account = address(tally.stakes());
        if (replaced) sources[priors.length + 1] = Source(council, REPLACED_COUNCIL, 0);
    }

    /// @notice ERC-165: true for `IOracleAdapter`, `IWaitsTurn` and ERC-165 itself.
    function supportsInterface(
        bytes4 interfaceId
    ) public view override(ISupportsInterface, OracleAdapter) returns (bool) {
        return interfaceId == type(IWaitsTurn).interfaceId || super.supportsInterface(interfaceId);
    }

    /// @inheritdoc IWaitsTurn
    function priorsOf(Question calldata question) public pure returns (Prior[] memory priors) {
        (, priors) = abi.decode(question.terms, (string, Prior[]));
    }

    function _ask(bytes32 id, Question calldata question) internal override {
        (bytes memory text, Prior[] memory priors) = abi.decode(question.terms, (bytes, Prior[]));
        if (text.length == 0 || text.length > MAX_TEXT_SIZE) revert QuestionTextSize(text.length, MAX_TEXT_SIZE);
        Turns.validate(priors);
        tally.create(id, question.time);
        if (Turns.turn(priors) == Turn.Ours) _open(id);
    }

    function _resolve(bytes32 id, Question calldata question, bytes calldata) internal override returns (uint256) {
        (Phase phase, Outcome outcome, ) = tally.standingOf(id);
        if (phase == Phase.Decided) {
            _conclude(id, outcome);
        } else if (phase == Phase.Queued) {
            Turn turn = Turns.turn(priorsOf(question));
            if (turn == Turn.Ours) _open(id);
            else if (turn == Turn.Passed) _conclude(id, Outcome.Unanswered);
        }
        return 0;
    }

    function _open(bytes32 id) private {
        emit EvidenceWindowSet(id, tally.open(id));
    }
}
