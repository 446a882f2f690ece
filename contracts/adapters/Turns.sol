// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Outcome, Source} from "../interfaces/IOracleAdapter.sol";
import {Prior} from "../interfaces/IWaitsTurn.sol";

/// @notice Whether a question may be answered yet. `Waiting`: a prior is pending. `Ours`: all its priors ended
/// `Unanswered`, or it has none. `Passed`: one of them was answered, so this question is not needed.
enum Turn {
    Waiting,
    Ours,
    Passed
}

/// @notice Keeps a question from being answered while the questions before it in a fallback list still can be.
library Turns {
    uint256 internal constant MAX_PRIORS = 7;

    /// @notice The terms name more earlier questions than a fallback list can have.
    error TooManyPriors(uint256 count, uint256 limit);
    /// @notice The terms name an earlier question that nobody has asked. Ask it first.
    error PriorNotAsked(address adapter, bytes32 id);

    /// @dev A prior that nobody asked might never end. Being asked first also rules out a circle of priors.
    function validate(Prior[] memory priors) internal view {
        if (priors.length > MAX_PRIORS) revert TooManyPriors(priors.length, MAX_PRIORS);
        for (uint256 i; i < priors.length; ++i) {
            Prior memory prior = priors[i];
            if (address(prior.adapter).code.length == 0 || prior.adapter.askedAt(prior.id) == 0) {
                revert PriorNotAsked(address(prior.adapter), prior.id);
            }
        }
    }

    /// @dev Any answered prior settles the list before this question is reached, whatever its place.
    function turn(Prior[] memory priors) internal view returns (Turn result) {
        result = Turn.Ours;
        for (uint256 i; i < priors.length; ++i) {
            (Outcome outcome, ) = priors[i].adapter.answerOf(priors[i].id);
            if (outcome == Outcome.Pending) result = Turn.Waiting;
            else if (outcome != Outcome.Unanswered) return Turn.Passed;
        }
    }

    /// @dev The priors as sources, followed by `more` empty entries for the caller to fill.
    function asSources(Prior[] memory priors, uint256 more) internal pure returns (Source[] memory sources) {
        sources = new Source[](priors.length + more);
        for (uint256 i; i < priors.length; ++i) {
            sources[i] = Source(address(priors[i].adapter), priors[i].id, 0);
        }
    }
}
