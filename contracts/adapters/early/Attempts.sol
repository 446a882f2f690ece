// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IOptimisticAdapter} from "../../interfaces/IOptimisticAdapter.sol";
import {IOracleAdapter, Question} from "../../interfaces/IOracleAdapter.sol";
import {IValidatorRules} from "../../interfaces/IValidatorRules.sol";
import {IValidatorsAdapter} from "../../interfaces/IValidatorsAdapter.sol";
import {Poll} from "../../interfaces/IValidatorTally.sol";
import {BondedAdapter} from "../bonded/BondedAdapter.sol";
import {Ledger} from "../bonded/Ledger.sol";

/// @notice What `EarlyAdapter` must know of the two kinds of source that people answer: one that takes proposals, and
/// the validators.
library Attempts {
    /// @notice The adapter takes no proposals, and is not the validators' either.
    error NotAnsweredByPeople(address adapter);

    function takesProposals(IOracleAdapter source) internal view returns (bool) {
        return source.supportsInterface(type(IOptimisticAdapter).interfaceId);
    }

    /// @dev What an early YES costs: the source's own bond, or what validators post to dispute.
    function bondOf(IOracleAdapter source, Question memory attempt) internal view returns (address, uint256) {
        if (takesProposals(source)) return IOptimisticAdapter(address(source)).bondOf(attempt);
        try _validators(source).rules() returns (IValidatorRules rules) {
            return (_validators(source).token(), rules.rulesAt(rules.version()).disputeBond);
        } catch {
            revert NotAnsweredByPeople(address(source));
        }
    }

    /// @dev Who gets the bond of an early YES that the validators vote down.
    function treasuryOf(IOracleAdapter source) internal view returns (address) {
        return _validators(source).rules().treasury();
    }

    /// @dev A council can ask an attempt's question years ahead, and would then rule on it after it was replaced.
    function isUnderOldCouncil(IOracleAdapter source, bytes32 id) internal view returns (bool) {
        if (takesProposals(source)) return false;
        return _validators(source).tally().rulesOf(id).council != _validators(source).rules().currentRules().council;
    }

    /// @dev The place of the newest proposal among those on the question.
    function newestProposal(IOracleAdapter source, bytes32 id) internal view returns (uint16) {
        uint16 count = _ledgerOf(source, id).attempts;
        return count == 0 ? 0 : count - 1;
    }

    /// @notice Whether the proposal at `place` was dropped, or the poll closed with too few votes. Neither is ever undone,
    /// whatever becomes of the question at its source.
    function hasFallen(IOracleAdapter source, bytes32 id, uint16 place) internal view returns (bool) {
        if (takesProposals(source)) return _ledgerOf(source, id).head > place;
        Poll memory poll = _validators(source).tally().pollOf(id);
        return block.timestamp >= poll.closesAt && poll.voters < poll.minTurnout;
    }

    /// @dev Empty for a source that is no `BondedAdapter`, whose attempt then lasts until it is final. A caller who
    /// starves this read is left with too little gas to write anything.
    function _ledgerOf(IOracleAdapter source, bytes32 id) private view returns (Ledger memory ledger) {
        try BondedAdapter(address(source)).ledgerOf(id) returns (Ledger memory found, uint256, uint256) {
            return found;
        } catch {
            return ledger;
        }
    }

    function _validators(IOracleAdapter source) private pure returns (IValidatorsAdapter) {
        return IValidatorsAdapter(address(source));
    }
}
