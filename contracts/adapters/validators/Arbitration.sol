// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {Outcome} from "../../interfaces/IOracleAdapter.sol";
import {IValidatorRules} from "../../interfaces/IValidatorRules.sol";
import {IValidatorsAdapter} from "../../interfaces/IValidatorsAdapter.sol";
import {IValidatorTally} from "../../interfaces/IValidatorTally.sol";
import {Attesting} from "./Attesting.sol";
import {Transfers} from "./Transfers.sol";

/// @notice Disputes, their bonds, and the council's two powers. The council is the one that the question was asked
/// under. It decides only a question that was sent to it. A finding of fabricated evidence sends it an undecided one.
abstract contract Arbitration is Attesting, ReentrancyGuardTransient {
    using Transfers for IERC20;

    struct Dispute {
        address disputer;
        uint96 bond;
    }

    /// @inheritdoc IValidatorsAdapter
    IValidatorRules public immutable rules;
    /// @inheritdoc IValidatorsAdapter
    address public immutable token;

    /// @inheritdoc IValidatorsAdapter
    mapping(bytes32 id => Dispute) public disputeOf;

    /// @inheritdoc IValidatorsAdapter
    mapping(address account => mapping(address token => uint256)) public owed;

    modifier onlyCouncil(bytes32 id) {
        _requireKnown(id);
        address council = tally.rulesOf(id).council;
        if (msg.sender != council) revert NotCouncil(msg.sender, council);
        _;
    }

    constructor(IValidatorTally tally_) Attesting(tally_) {
        (rules, token) = (tally_.rules(), tally_.stakes().token());
    }

    /// @inheritdoc IValidatorsAdapter
    function dispute(bytes32 id) external nonReentrant {
        _requireKnown(id);
        Outcome proposed = tally.dispute(id, msg.sender);
        uint96 bond = tally.rulesOf(id).disputeBond;
        disputeOf[id] = Dispute(msg.sender, bond);
        emit ProposalDisputed(id, msg.sender, proposed, bond);
        IERC20(token).take(bond);
    }

    /// @inheritdoc IValidatorsAdapter
    function rule(bytes32 id, Outcome ruling) external onlyCouncil(id) {
        if (ruling == Outcome.Pending) revert RulingIsPending();
        tally.rule(id, ruling);
        emit CouncilRuled(id, ruling);
        _conclude(id, ruling);
    }

    /// @inheritdoc IValidatorsAdapter
    function findFabrication(bytes32 id, address validator, string calldata finding) external onlyCouncil(id) {
        tally.punishFabrication(id, validator);
        emit FabricationFound(id, validator, finding);
    }

    /// @inheritdoc IValidatorsAdapter
    function withdraw(address token_, address to) external nonReentrant {
        uint256 amount = owed[msg.sender][token_];
        owed[msg.sender][token_] = 0;
        emit DisputeBondWithdrawn(msg.sender, to, amount);
        IERC20(token).give(to, amount);
    }

    function _conclude(bytes32 id, Outcome outcome) internal {
        _finalize(id, outcome, _valueOf(outcome));
        Dispute memory raised = disputeOf[id];
        if (raised.disputer == address(0)) return;

        uint256 forfeit;
        if (outcome == tally.proposalOf(id))
            forfeit = raised.bond;
            // With no ruling, nobody knows if the dispute was honest, and it has cost the market its answer.
        else if (tally.pollOf(id).ruling == Outcome.Pending) forfeit = raised.bond / 2;
        _release(id, rules.treasury(), forfeit);
        _release(id, raised.disputer, raised.bond - forfeit);
    }

    function _release(bytes32 id, address payee, uint256 amount) private {
        if (amount == 0) return;
        owed[payee][token] += amount;
        emit DisputeBondReleased(id, payee, amount);
    }
}
