// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ICompositeAdapter} from "../../interfaces/ICompositeAdapter.sol";
import {IOptimisticAdapter} from "../../interfaces/IOptimisticAdapter.sol";
import {Question} from "../../interfaces/IOracleAdapter.sol";
import {IValidatorsAdapter} from "../../interfaces/IValidatorsAdapter.sol";
import {Prior} from "../../interfaces/IWaitsTurn.sol";
import {BondedTerms} from "../bonded/BondedTerms.sol";
import {IUmaAdapter} from "../uma/IUmaAdapter.sol";
import {IUmaCollateralWhitelist, IUmaFinder, IUmaIdentifierWhitelist, IUmaOracle} from "../uma/IUmaFinder.sol";
import {Requests} from "../uma/Requests.sol";
import {TextChecker} from "../uma/TextChecker.sol";
import {Form, StakingTerms} from "./StakingTerms.sol";

/// @notice The getters of a UMA adapter that its terms are checked with.
interface IUmaArbitrator is IUmaOracle {
    /// @notice What yes/no questions are put to the oracle under.
    function identifier() external view returns (bytes32);

    /// @notice What it checks a text with. The adapters of version 0.1.0 have none.
    function textChecker() external view returns (TextChecker);
}

/// @notice Holds a staking question against the terms for its arbitrator, if that is on UMA or is the validators.
/// @dev An adapter's `ask` is no view, so this repeats its rules. `StakingAdapter` creates it, which keeps this code out
/// of the adapter's size. It has no state.
contract ArbitratorChecker {
    uint256 private constant MIN_LIVENESS = 2 hours;
    uint256 private constant MAX_LIVENESS = 30 days;
    uint256 private constant MAX_VALIDATORS_TEXT = 8_192;

    /// @notice The arbitrator is asked for another form of answer, condition or count of outcomes than the stakers.
    error ArbitratorAsksOtherwise();

    /// @notice The arbitrator would not take the question at once, because of this field of its terms.
    error ArbitratorTermsUnfit(string field);

    /// @notice The arbitrator is made of other adapters, which would hide the terms that settle.
    error NotAnArbitrator(address account);

    /// @notice Reverts if a challenge would void the question, or the arbitrator would be asked something else.
    /// @param question A question for `StakingAdapter`.
    function check(Question calldata question) external view {
        StakingTerms memory terms = abi.decode(question.terms, (StakingTerms));
        address arbitrator = address(terms.arbitrator);
        if (_has(arbitrator, IUmaOracle.finder.selector)) {
            _checkUma(terms, Question(question.time, question.deadline, terms.arbitratorTerms));
        } else if (_has(arbitrator, IValidatorsAdapter.tally.selector)) {
            _checkValidators(terms);
        } else if (terms.arbitrator.supportsInterface(type(ICompositeAdapter).interfaceId)) {
            revert NotAnArbitrator(arbitrator);
        }
    }

    function _checkValidators(StakingTerms memory terms) private pure {
        if (terms.form != Form.YesOrNo) revert ArbitratorAsksOtherwise();
        (bytes memory text, Prior[] memory priors) = abi.decode(terms.arbitratorTerms, (bytes, Prior[]));
        _require(text.length != 0 && text.length <= MAX_VALIDATORS_TEXT, "text");
        _require(priors.length == 0, "priors");
    }

    function _checkUma(StakingTerms memory terms, Question memory sample) private view {
        BondedTerms memory theirs = abi.decode(sample.terms, (BondedTerms));
        Form form = theirs.identifier == Requests.MULTIPLE_CHOICE ? Form.Choice : Form.Number;
        if (
            terms.form != (theirs.identifier == 0 ? Form.YesOrNo : form) ||
            terms.condition.operator != theirs.condition.operator ||
            terms.condition.threshold != theirs.condition.threshold
        ) revert ArbitratorAsksOtherwise();

        _require(theirs.priors.length == 0, "priors");
        _require(theirs.liveness >= MIN_LIVENESS && theirs.liveness <= MAX_LIVENESS, "liveness");
        _require(sample.deadline <= type(uint32).max, "deadline");
        _checkAtOracle(address(terms.arbitrator), theirs);
        (, uint256 bond) = IOptimisticAdapter(address(terms.arbitrator)).bondOf(sample);
        _require(bond != 0 && theirs.bond <= type(uint128).max, "bond");
    }

    /// @dev An escalation manager is left to the registry, which lists each by name.
    function _checkAtOracle(address arbitrator, BondedTerms memory theirs) private view {
        IUmaArbitrator uma = IUmaArbitrator(arbitrator);
        bytes32 usual = uma.identifier();
        bool takesRequests = usual == Requests.YES_OR_NO;
        _require(theirs.identifier == 0 || (takesRequests && theirs.identifier != usual), "identifier");
        _require(!takesRequests || theirs.escalationManager == address(0), "escalationManager");

        IUmaFinder finder = uma.finder();
        IUmaIdentifierWhitelist kinds = IUmaIdentifierWhitelist(finder.getImplementationAddress("IdentifierWhitelist"));
        _require(kinds.isIdentifierSupported(theirs.identifier == 0 ? usual : theirs.identifier), "identifier");
        IUmaCollateralWhitelist tokens = IUmaCollateralWhitelist(
            finder.getImplementationAddress("CollateralWhitelist")
        );
        _require(tokens.isOnWhitelist(theirs.token), "token");

        if (!IOptimisticAdapter(arbitrator).supportsInterface(type(IUmaAdapter).interfaceId)) return;
        if (takesRequests) Requests.checkTerms(theirs, uma.textChecker());
        else uma.textChecker().checkClaim(theirs.text);
    }

    /// @dev A caller who starves this call is left with a 64th of its gas, which cannot finish the check.
    function _has(address account, bytes4 getter) private view returns (bool) {
        // solhint-disable-next-line avoid-low-level-calls
        (bool ok, bytes memory result) = account.staticcall(abi.encodePacked(getter));
        return ok && result.length == 32;
    }

    function _require(bool holds, string memory field) private pure {
        if (!holds) revert ArbitratorTermsUnfit(field);
    }
}
