// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Question} from "../../interfaces/IOracleAdapter.sol";
import {Attempt, Case, Standing} from "../bonded/BondedLifeCycle.sol";
import {BondedTerms} from "../bonded/BondedTerms.sol";
import {UmaAdapter} from "./UmaAdapter.sol";

/// @notice What OOv2 and Skinny share: they are asked for a number, and a vote gives the right one.
abstract contract UmaRequestAdapter is UmaAdapter {
    error EscalationNotOffered(address manager);

    constructor(address oracle_) UmaAdapter(oracle_, "YES_OR_NO_QUERY") {}

    function _checkTerms(Question calldata question, BondedTerms memory terms) internal view override {
        if (terms.escalationManager != address(0)) revert EscalationNotOffered(terms.escalationManager);
        textChecker.checkRequest(terms.text);
        super._checkTerms(question, terms);
    }

    /// @dev Both oracles take the final fee on top of the bond, and make the bond equal to it by default.
    function _bondOf(Case memory c) internal view virtual override returns (uint256) {
        uint256 fee = _finalFee(c.terms.token);
        return fee + (c.terms.bond == 0 ? fee : c.terms.bond);
    }

    /// @dev The part of an attempt that can be told before settling. An undisputed proposal holds from its expiry,
    /// whether or not its payee can be paid.
    function _read(Attempt memory attempt, address disputer, uint256 expiresAt, bool settled) internal view {
        attempt.disputed = disputer != address(0);
        attempt.settled = settled;
        attempt.expiresAt = expiresAt;
        if (attempt.disputed) attempt.standing = Standing.Voting;
        else attempt.standing = block.timestamp < expiresAt ? Standing.Live : Standing.Decided;
    }

    /// @param resolved Has a meaning only once the attempt is settled.
    function _decide(Attempt memory attempt, address proposer, int256 proposed, int256 resolved) internal pure {
        if (attempt.disputed && !attempt.settled) return;
        attempt.standing = Standing.Decided;
        attempt.value = attempt.disputed ? resolved : proposed;
        if (attempt.value == proposed) attempt.earner = proposer;
    }

    /// @dev Under a price identifier, voters give the price at the time that reaches them, whatever the text says.
    function _asksForPrice(BondedTerms memory terms) internal pure returns (bool) {
        return terms.identifier != 0 && terms.identifier != "NUMERICAL";
    }
}
