// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {Outcome} from "../../interfaces/IOracleAdapter.sol";
import {Attesting} from "./Attesting.sol";
import {Transfers} from "./Transfers.sol";
import {ValidatorRules} from "./ValidatorRules.sol";
import {ValidatorTally} from "./ValidatorTally.sol";

/// @notice Disputes, their bonds, and the council's two powers. The council is the one that the question was asked
/// under. It decides only a question that was sent to it, but can find fabricated evidence in a vote on any.
abstract contract Arbitration is Attesting, ReentrancyGuardTransient {
    using Transfers for IERC20;

    struct Dispute {
        address disputer;
        uint96 bond;
    }

    ValidatorRules public immutable rules;
    IERC20 public immutable token;

    mapping(bytes32 id => Dispute) public disputeOf;

    mapping(address account => mapping(address token => uint256)) public owed;

    event ProposalDisputed(bytes32 indexed id, address indexed disputer, Outcome proposed, uint256 bond);
    event CouncilRuled(bytes32 indexed id, Outcome ruling);
    event FabricationFound(bytes32 indexed id, address indexed validator, string finding);
    event DisputeBondReleased(bytes32 indexed id, address indexed payee, uint256 bond);
    event DisputeBondWithdrawn(address indexed account, address indexed to, uint256 amount);

    error NotCouncil(address caller, address council);
    error RulingIsPending();

    modifier onlyCouncil(bytes32 id) {
        _requireKnown(id);
        address council = tally.rulesOf(id).council;
        if (msg.sender != council) revert NotCouncil(msg.sender, council);
        _;
    }

    constructor(ValidatorTally tally_) Attesting(tally_) {
        (rules, token) = (tally_.rules(), tally_.stakes().token());
    }

    /// @notice Sends the proposed outcome to the council. The caller must be a validator, and pays the question's
    /// dispute bond on top of their stake. It is lost only if the council upholds the proposal.
    function dispute(bytes32 id) external nonReentrant {
        _requireKnown(id);
        Outcome proposed = tally.dispute(id, msg.sender);
        uint96 bond = tally.rulesOf(id).disputeBond;
        disputeOf[id] = Dispute(msg.sender, bond);
        emit ProposalDisputed(id, msg.sender, proposed, bond);
        token.take(bond);
    }

    /// @notice Decides a question that was disputed or had no supermajority.
    /// @param ruling `Unanswered` declines the question, so that a fallback need not wait.
    function rule(bytes32 id, Outcome ruling) external onlyCouncil(id) {
        if (ruling == Outcome.Pending) revert RulingIsPending();
        tally.rule(id, ruling);
        emit CouncilRuled(id, ruling);
        _conclude(id, ruling);
    }

    /// @notice Slashes and bans a validator for the evidence of a counted vote. The tally stays as it is.
    function findFabrication(bytes32 id, address validator, string calldata finding) external onlyCouncil(id) {
        tally.punishFabrication(id, validator);
        emit FabricationFound(id, validator, finding);
    }

    /// @notice Sends `to` all that the caller is owed, which may be nothing.
    function withdraw(address token_, address to) external nonReentrant {
        uint256 amount = owed[msg.sender][token_];
        owed[msg.sender][token_] = 0;
        emit DisputeBondWithdrawn(msg.sender, to, amount);
        token.give(to, amount);
    }

    function _conclude(bytes32 id, Outcome outcome) internal {
        _finalize(id, outcome, _valueOf(outcome));
        Dispute memory raised = disputeOf[id];
        if (raised.disputer == address(0)) return;

        address payee = outcome == tally.proposalOf(id) ? rules.treasury() : raised.disputer;
        owed[payee][address(token)] += raised.bond;
        emit DisputeBondReleased(id, payee, raised.bond);
    }
}
