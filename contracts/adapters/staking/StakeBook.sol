// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Outcome} from "../../interfaces/IOracleAdapter.sol";
import {StakingTerms} from "./StakingTerms.sol";

/// @notice `Pooled`: part of a round, which counts once the stakes on its answer fill that round. `Proposal`: a whole
/// first round. `Validity`: a validity bond.
enum StakeKind {
    Pooled,
    Proposal,
    Validity
}

/// @notice One deposit.
/// @param answer As `answerFor` gives it.
/// @param potsPaid How many of the question's pots it has had its share of. `StakeBook.CLOSED` once it has no claim left.
struct Stake {
    address staker;
    uint96 amount;
    int192 answer;
    uint8 round;
    StakeKind kind;
    uint8 potsPaid;
}

/// @notice What is left to share, and the stakes that have yet to get their share. The last of them takes the rest, so
/// rounding strands nothing.
struct Pot {
    uint256 amount;
    uint256 stakes;
}

/// @notice All that is staked on one question, but for a proposal that nobody has challenged.
/// @param answers That of each full round.
/// @param pooled What is staked on an answer in a round.
/// @param validity The sum of the validity bonds.
/// @param verdict The final answer.
/// @param sharing The sum of the stakes that share the pots.
/// @param pots The first is made with the final answer, and a second if the arbitrator gives back its reward
/// after payouts have begun.
struct Book {
    Stake[] stakes;
    int192[] answers;
    mapping(uint256 round => mapping(int192 answer => uint96)) pooled;
    uint256 validity;
    int192 verdict;
    uint256 sharing;
    Pot[] pots;
}

/// @notice Works out who is owed what. It moves no tokens.
library StakeBook {
    uint8 internal constant CLOSED = type(uint8).max;

    /// @notice Notes the final answer.
    /// @return total The sum of the full rounds.
    /// @return right The part of it that is on the final answer. For `Unanswered`, all of it.
    function decide(
        Book storage self,
        StakingTerms memory terms,
        Outcome outcome,
        int192 verdict
    ) internal returns (uint256 total, uint256 right) {
        for (uint256 round; round < self.answers.length; ++round) {
            total += terms.sizeOf(round);
            if (outcome == Outcome.Unanswered || self.answers[round] == verdict) right += terms.sizeOf(round);
        }
        (self.verdict, self.sharing) = (verdict, right);
    }

    /// @notice Adds an amount for the right stakes to share. There must be some.
    function addPot(Book storage self, uint256 amount) internal {
        // One pot is rounded once, so that stakes which all come back do so exactly.
        if (self.pots.length != 0 && self.pots[0].stakes == self.sharing) self.pots[0].amount += amount;
        else self.pots.push(Pot(amount, self.sharing));
    }

    /// @notice Strikes off, and returns, all that a stake on a final question can have now.
    function take(
        Book storage self,
        Stake storage stake,
        StakingTerms memory terms,
        Outcome outcome
    ) internal returns (uint256 due) {
        if (!isDue(self, stake, terms, outcome)) return 0;
        if (!counts(self, stake, terms)) {
            stake.potsPaid = CLOSED;
            return stake.amount;
        }
        for (; stake.potsPaid < self.pots.length; ++stake.potsPaid) {
            Pot storage pot = self.pots[stake.potsPaid];
            uint256 share = Math.mulDiv(pot.amount, stake.amount, pot.stakes);
            (pot.amount, pot.stakes) = (pot.amount - share, pot.stakes - stake.amount);
            due += share;
        }
    }

    /// @notice Whether a stake on a final question has anything to take.
    function isDue(
        Book storage self,
        Stake storage stake,
        StakingTerms memory terms,
        Outcome outcome
    ) internal view returns (bool) {
        if (stake.potsPaid == CLOSED) return false;
        if (stake.kind == StakeKind.Validity) return outcome != Outcome.Ambiguous;
        if (!counts(self, stake, terms)) return true;
        return (outcome == Outcome.Unanswered || stake.answer == self.verdict) && stake.potsPaid < self.pots.length;
    }

    /// @notice Whether a stake is in a full round, and so can win or lose.
    function counts(Book storage self, Stake storage stake, StakingTerms memory terms) internal view returns (bool) {
        if (stake.kind != StakeKind.Pooled) return stake.kind == StakeKind.Proposal;
        return stake.potsPaid != CLOSED && self.pooled[stake.round][stake.answer] == terms.sizeOf(stake.round);
    }
}
