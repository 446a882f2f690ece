// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {IOracleAdapter, Question, Source} from "../../interfaces/IOracleAdapter.sol";
import {BondedAdapter} from "../bonded/BondedAdapter.sol";
import {Attempt, Case, Standing} from "../bonded/BondedLifeCycle.sol";
import {BondedTerms} from "../bonded/BondedTerms.sol";
import {Operator} from "../Condition.sol";
import {Turns} from "../Turns.sol";
import {IUmaAdapter} from "./IUmaAdapter.sol";
import {IUmaCollateralWhitelist, IUmaFinder, IUmaIdentifierWhitelist, IUmaOracle, IUmaStore} from "./IUmaFinder.sol";
import {TextChecker} from "./TextChecker.sol";

/// @notice What the adapters of UMA's three oracles share: its whitelists, its fee, and settling without depending on it.
abstract contract UmaAdapter is BondedAdapter, IUmaAdapter {
    /// @dev Several times what a settlement costs. One that needs more can be made at the oracle itself.
    uint256 private constant SETTLE_GAS = 1_000_000;

    /// @dev Several times what a transfer costs.
    uint256 private constant TRANSFER_GAS = 200_000;

    /// @dev What UMA's contracts revert with while they are in the middle of another call.
    bytes32 private constant LOCKED = keccak256(
        abi.encodeWithSignature("Error(string)", "ReentrancyGuard: reentrant call")
    );

    address public immutable oracle;
    IUmaFinder public immutable finder;

    /// @notice What yes/no questions are put to the oracle under.
    bytes32 public immutable identifier;

    /// @notice What `ask` checks a question's text with. The adapter creates it, and it has no state.
    TextChecker public immutable textChecker = new TextChecker();

    /// @dev UMA's whitelists as of deployment. Early refusals take their yes, which saves a look-up, and check a no with
    /// the finder. An answer is always held to the list that the finder names now.
    IUmaIdentifierWhitelist private immutable _firstIdentifiers;
    IUmaCollateralWhitelist private immutable _firstTokens;

    /// @notice From `textChecker`: the text is empty, or too long.
    error TextSizeOutOfRange(uint256 size, uint256 limit);
    /// @notice From `textChecker`: the text has a double quote, a control character or broken UTF-8.
    error TextNotQuotable(uint256 position);
    /// @notice From `textChecker`: UMA's apps would misread the words at this byte of the text.
    error TextMisleadsApps(uint256 position);

    error IdentifierNotWhitelisted(bytes32 identifier);
    error BondTokenNotWhitelisted(address token);
    error TimeBeyondUma(uint256 time, uint256 latest);
    error ConditionWithoutNumber();
    error SettlementStarved(uint256 gas);
    error OracleLocked();
    error PayeeBarred(address token, address payee);

    constructor(address oracle_, bytes32 identifier_) {
        oracle = oracle_;
        finder = IUmaOracle(oracle_).finder();
        identifier = identifier_;
        _firstIdentifiers = _identifiers();
        _firstTokens = _tokens();
    }

    /// @inheritdoc IOracleAdapter
    function sourcesOf(Question calldata question) external view returns (Source[] memory sources) {
        Case memory c = _load(idOf(question), question);
        BondedTerms memory terms = c.terms;
        bool managed = terms.escalationManager != address(0);
        uint256 next = terms.priors.length;
        sources = Turns.asSources(terms.priors, managed ? 3 : 2);
        sources[next] = Source(oracle, _identifierOf(terms), 0);
        sources[next + 1] = Source(terms.token, 0, _bondOf(c));
        // With a key of its own, so that a contract which a registry lists as something else cannot pass for one.
        if (managed) sources[next + 2] = Source(terms.escalationManager, "EscalationManager", 0);
    }

    /// @inheritdoc IUmaAdapter
    function standingOf(Question calldata question, bytes calldata proof) external nonReentrant returns (Standing) {
        Case memory c = _load(idOf(question), question);
        return c.ledger.head == c.ledger.attempts ? Standing.Idle : _follow(c, c.ledger.head, proof).standing;
    }

    function supportsInterface(bytes4 interfaceId) public view override returns (bool) {
        return interfaceId == type(IUmaAdapter).interfaceId || super.supportsInterface(interfaceId);
    }

    /// @dev Settling fails while a vote is open, and for good if the token has blacklisted the payee, so a failure is
    /// no error. But a caller must not be able to hide a verdict by sending too little gas.
    function _trySettle(bytes memory call) internal returns (bool settled, bytes memory result) {
        uint256 gas = gasleft();
        // solhint-disable-next-line avoid-low-level-calls
        (settled, result) = oracle.call{gas: SETTLE_GAS}(call);
        // Running out leaves only a 64th of the gas for each level of calls. A refusal leaves most of it.
        if (!settled && gas < 2 * SETTLE_GAS && gasleft() < gas / 2) revert SettlementStarved(gas);
    }

    /// @dev For after a settlement that failed. The oracle refuses everything while it calls someone back, and a caller
    /// must not be able to hide a verdict by resolving from there.
    /// @param call Must reach no token and no escalation manager, which could feign the lock for ever.
    /// @return Whether the oracle answered true.
    function _askUnlocked(bytes memory call) internal returns (bool) {
        // solhint-disable-next-line avoid-low-level-calls
        (bool answered, bytes memory result) = oracle.call{gas: SETTLE_GAS}(call);
        if (keccak256(result) == LOCKED) revert OracleLocked();
        return answered && abi.decode(result, (bool));
    }

    /// @dev Tokens have no common way to show a blacklist or a pause, but they refuse even a transfer of nothing.
    function _tryPay(address token, address to) internal returns (bool paid, bytes memory result) {
        // solhint-disable-next-line avoid-low-level-calls
        return token.call{gas: TRANSFER_GAS}(abi.encodeCall(IERC20.transfer, (to, 0)));
    }

    function _reachesOracle(address token) internal returns (bool paid) {
        (paid, ) = _tryPay(token, oracle);
    }

    /// @dev Whether the token refuses this account in particular.
    function _isBarred(address token, address account) internal returns (bool) {
        (bool paid, ) = _tryPay(token, account);
        return !paid && _reachesOracle(token);
    }

    /// @dev Whether an expired, undisputed proposal holds. It does whether or not its payee can be paid, but not while
    /// the token keeps anyone from posting a bond against it.
    function _holdsUndisputed(Case memory c, Attempt memory attempt) internal returns (bool) {
        return attempt.settled || _reachesOracle(c.terms.token);
    }

    /// @dev A verdict for a barred payee could not be read. The caller needs no check, being about to pay the bond.
    function _screenPayee(Case memory c, address payee) internal override {
        if (payee != msg.sender && _isBarred(c.terms.token, payee)) revert PayeeBarred(c.terms.token, payee);
    }

    function _checkTerms(Question calldata question, BondedTerms memory terms) internal view virtual override {
        // Skinny's timestamps have 32 bits, and the same question is to suit all three oracles.
        if (question.deadline > type(uint32).max) revert TimeBeyondUma(question.deadline, type(uint32).max);
        bool hasCondition = terms.condition.operator != Operator.Above || terms.condition.threshold != 0;
        if (terms.identifier == identifier || (terms.identifier == 0 && hasCondition)) revert ConditionWithoutNumber();

        _checkIdentifier(terms);
        address token = terms.token;
        if (!_firstTokens.isOnWhitelist(token) && !_tokens().isOnWhitelist(token))
            revert BondTokenNotWhitelisted(token);
    }

    function _checkIdentifier(BondedTerms memory terms) internal view {
        bytes32 kind = _identifierOf(terms);
        if (!_firstIdentifiers.isIdentifierSupported(kind) && !_isDisputable(terms))
            revert IdentifierNotWhitelisted(kind);
    }

    /// @dev The voters take no request under an identifier that UMA has delisted, so a dispute would revert. Anyone can
    /// execute a delisting that UMA has passed, and so could do it right behind a false proposal.
    function _isDisputable(BondedTerms memory terms) internal view override returns (bool) {
        return _identifiers().isIdentifierSupported(_identifierOf(terms));
    }

    function _finalFee(address token) internal view returns (uint256) {
        return IUmaStore(finder.getImplementationAddress("Store")).computeFinalFee(token);
    }

    function _identifierOf(BondedTerms memory terms) internal view returns (bytes32) {
        return terms.identifier == 0 ? identifier : terms.identifier;
    }

    function _identifiers() private view returns (IUmaIdentifierWhitelist) {
        return IUmaIdentifierWhitelist(finder.getImplementationAddress("IdentifierWhitelist"));
    }

    function _tokens() private view returns (IUmaCollateralWhitelist) {
        return IUmaCollateralWhitelist(finder.getImplementationAddress("CollateralWhitelist"));
    }
}
