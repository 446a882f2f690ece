// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Outcome, Question} from "../../interfaces/IOracleAdapter.sol";
import {Attempt, Case, Standing} from "../bonded/BondedLifeCycle.sol";
import {BondedTerms} from "../bonded/BondedTerms.sol";
import {Ancillary} from "./Ancillary.sol";
import {IUmaAdapter} from "./IUmaAdapter.sol";
import {UmaAdapter} from "./UmaAdapter.sol";

/// @notice What OOv2 and Skinny share: they are asked for a number, and a vote gives the right one.
abstract contract UmaRequestAdapter is UmaAdapter {
    bytes32 private constant NUMERICAL = "NUMERICAL";

    /// @dev Under `NUMERICAL`, 0.5 is what the "Unresolvable" button of UMA's apps sends, so this stands for a half.
    int256 private constant TRUE_HALF = 0.5e18 + 1;

    error EscalationNotOffered(address manager);

    constructor(address oracle_) UmaAdapter(oracle_, "YES_OR_NO_QUERY") {}

    /// @inheritdoc IUmaAdapter
    function ancillaryDataOf(Question calldata question, uint256 attempt, int256) external view returns (bytes memory) {
        return Ancillary.request(_load(idOf(question), question), attempt);
    }

    function _checkTerms(Question calldata question, BondedTerms memory terms) internal view override {
        if (terms.escalationManager != address(0)) revert EscalationNotOffered(terms.escalationManager);
        textChecker.checkRequest(terms.text);
        super._checkTerms(question, terms);
    }

    /// @dev Both oracles take the final fee on top of the bond, and make the bond equal to it by default. A dispute's
    /// winner gains only half the bond, so with a smaller one nobody would dispute.
    function _bondOf(Case memory c) internal view virtual override returns (uint256) {
        uint256 fee = _finalFee(c.terms.token);
        return fee + Math.max(c.terms.bond, fee);
    }

    /// @dev The part of an attempt that can be told before settling.
    function _read(Attempt memory attempt, address disputer, uint256 expiresAt, bool settled) internal view {
        attempt.disputed = disputer != address(0);
        attempt.settled = settled;
        attempt.expiresAt = expiresAt;
        if (attempt.disputed) attempt.standing = Standing.Voting;
        else attempt.standing = block.timestamp < expiresAt ? Standing.Live : Standing.Decided;
    }

    /// @param resolved Has a meaning only once the attempt is settled.
    function _decide(
        Case memory c,
        Attempt memory attempt,
        address proposer,
        int256 proposed,
        int256 resolved
    ) internal {
        attempt.standing = Standing.Decided;
        if (attempt.disputed) attempt.value = resolved;
        else attempt.value = _holdsUndisputed(c, attempt) ? proposed : NO_ANSWER;
        // At OOv2 anyone can name the adapter as payee, and it could never withdraw a reward from itself.
        if (attempt.value == proposed && proposer != address(this)) attempt.earner = proposer;
    }

    /// @dev For a dispute that could not be settled. If its vote has ended and the token bars one of its parties, the
    /// verdict cannot be read, and waiting would only let that party stall the question.
    /// @param hasPrice The call that asks the oracle whether the vote has ended.
    function _giveUpIfFrozen(
        Case memory c,
        Attempt memory attempt,
        address proposer,
        address disputer,
        bytes memory hasPrice
    ) internal {
        address token = c.terms.token;
        if (_askUnlocked(hasPrice) && (_isBarred(token, proposer) || _isBarred(token, disputer))) {
            (attempt.standing, attempt.value) = (Standing.Decided, NO_ANSWER);
        }
    }

    function _judge(BondedTerms memory terms, int256 value) internal pure override returns (Outcome) {
        if (terms.identifier == NUMERICAL) {
            if (value == AMBIGUOUS) return Outcome.Ambiguous;
            if (value == TRUE_HALF) value = AMBIGUOUS;
        }
        return super._judge(terms, value);
    }

    /// @dev A proposal wins a dispute only if it is the very number that voters give.
    function _asVotersGiveIt(BondedTerms memory terms, int256 value) internal pure returns (int256) {
        return terms.identifier == NUMERICAL && value == UNRESOLVABLE ? AMBIGUOUS : value;
    }

    /// @dev Under a price identifier, voters give the price at the time that reaches them, whatever the text says.
    function _asksForPrice(BondedTerms memory terms) internal pure returns (bool) {
        return terms.identifier != 0 && terms.identifier != NUMERICAL;
    }
}
