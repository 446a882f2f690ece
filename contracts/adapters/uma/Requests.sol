// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Attempt, Standing} from "../bonded/BondedLifeCycle.sol";
import {BondedTerms} from "../bonded/BondedTerms.sol";
import {Settlement} from "./Settlement.sol";
import {TextChecker} from "./TextChecker.sol";

/// @notice What OOv2 and Skinny share: they are asked for a number, and a vote gives the right one.
library Requests {
    /// @notice The fields that both oracles keep of a request that has a proposal.
    /// @param resolved Has a meaning only once the request is settled.
    struct Proposal {
        address proposer;
        address disputer;
        int256 proposed;
        int256 resolved;
    }

    bytes32 internal constant YES_OR_NO = "YES_OR_NO_QUERY";
    bytes32 internal constant NUMERICAL = "NUMERICAL";
    bytes32 internal constant MULTIPLE_CHOICE = "MULTIPLE_CHOICE_QUERY";

    /// @dev Under `NUMERICAL`, voters give the first for "unresolvable", and the second for a half.
    int256 internal constant HALF = 0.5e18;
    int256 internal constant TRUE_HALF = HALF + 1;

    /// @dev As in `BondedAdapter`.
    int256 private constant UNRESOLVABLE = type(int256).max;
    int256 private constant NO_ANSWER = type(int256).min;

    /// @notice Only OOv3 takes an escalation manager.
    error EscalationNotOffered(address manager);

    function checkTerms(BondedTerms memory terms, TextChecker textChecker) internal pure {
        if (terms.escalationManager != address(0)) revert EscalationNotOffered(terms.escalationManager);
        if (terms.identifier == MULTIPLE_CHOICE) textChecker.checkChoices(terms.text, terms.condition);
        else textChecker.checkRequest(terms.text);
    }

    /// @dev Both oracles take the final fee on top of the bond, and make the bond equal to it by default. A dispute's
    /// winner gains only half the bond, so with a smaller one nobody would dispute.
    function totalBond(BondedTerms memory terms, uint256 finalFee) internal pure returns (uint256) {
        return finalFee + Math.max(terms.bond, finalFee);
    }

    /// @dev The part of an attempt that can be told before settling.
    function read(Attempt memory attempt, address disputer, uint256 expiresAt, bool settled) internal view {
        attempt.disputed = disputer != address(0);
        attempt.settled = settled;
        attempt.expiresAt = expiresAt;
        if (attempt.disputed) attempt.standing = Standing.Voting;
        else attempt.standing = block.timestamp < expiresAt ? Standing.Live : Standing.Decided;
    }

    /// @notice For a proposal that has expired, or whose dispute is settled.
    /// @param paid Whether the oracle is known to have paid the bonds out, which shows that the token moves.
    function decide(
        Attempt memory attempt,
        Proposal memory proposal,
        address oracle,
        address token,
        bool paid
    ) internal {
        attempt.standing = Standing.Decided;
        if (attempt.disputed) attempt.value = proposal.resolved;
        else attempt.value = Settlement.holdsUndisputed(oracle, token, paid) ? proposal.proposed : NO_ANSWER;
        // At OOv2 anyone can name the adapter as payee, and it could never withdraw a reward from itself.
        bool earned = attempt.value == proposal.proposed && proposal.proposer != address(this);
        if (earned) attempt.earner = proposal.proposer;
    }

    /// @notice For a dispute that could not be settled. If its vote has ended and the token bars one of its parties, the
    /// verdict cannot be read, and waiting would only let that party stall the question.
    /// @param hasPrice The call that asks the oracle whether the vote has ended.
    function giveUpIfFrozen(
        Attempt memory attempt,
        Proposal memory proposal,
        address oracle,
        address token,
        bytes memory hasPrice
    ) internal {
        if (!Settlement.askUnlocked(oracle, hasPrice)) return;
        if (
            Settlement.isBarred(oracle, token, proposal.proposer) ||
            Settlement.isBarred(oracle, token, proposal.disputer)
        ) (attempt.standing, attempt.value) = (Standing.Decided, NO_ANSWER);
    }

    /// @dev A proposal wins a dispute only if it is the very number that voters give.
    function asVotersGiveIt(BondedTerms memory terms, int256 value) internal pure returns (int256) {
        return terms.identifier == NUMERICAL && value == UNRESOLVABLE ? HALF : value;
    }

    /// @dev Under a price identifier, voters give the price at the time that reaches them, whatever the text says.
    function asksForPrice(BondedTerms memory terms) internal pure returns (bool) {
        bytes32 identifier = terms.identifier;
        return identifier != 0 && identifier != NUMERICAL && identifier != MULTIPLE_CHOICE;
    }
}
