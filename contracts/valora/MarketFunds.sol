// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";

/// @notice The market's collateral on its way in and out, and its fees. Governance reaches nothing but the fees.
abstract contract MarketFunds is AccessControl, ReentrancyGuardTransient {
    using SafeCast for uint256;
    using SafeERC20 for IERC20;

    /// @notice Above zero, since volume earns validators their reputation and so must cost something.
    uint256 public constant MIN_FEE_BPS = 10;
    uint256 public constant MAX_FEE_BPS = 200;

    uint256 internal constant BPS = 10_000;
    uint256 private constant VALIDATOR_SHARE_BPS = 2_000;

    /// @dev Far above any real trade, and low enough that the pool's arithmetic cannot overflow.
    uint256 private constant MAX_AMOUNT = type(uint96).max;

    IERC20 public immutable collateral;

    address public treasury;

    /// @notice The fee for claims that are proposed from now on, in hundredths of a percent.
    uint8 public feeBps = 50;

    /// @notice Zero until governance names one. Its fees accrue all the same.
    address public validatorPool;

    uint128 public treasuryFees;
    uint128 public validatorFees;

    event FeeSet(uint256 feeBps);
    event TreasurySet(address indexed treasury);
    event ValidatorPoolSet(address indexed validatorPool);
    event FeesWithdrawn(address indexed account, address indexed to, uint256 amount);

    error FeeOutOfRange(uint256 feeBps, uint256 least, uint256 most);
    error AmountOutOfRange(uint256 amount, uint256 most);
    error UnusableRecipient(address recipient);
    error NotFeeRecipient(address account);
    error CollateralShortfall(uint256 sent, uint256 received);

    constructor(IERC20 collateral_, address treasury_) {
        collateral = collateral_;
        _setTreasury(treasury_);
    }

    /// @notice Running markets keep the fee that they were proposed under.
    function setFee(uint256 feeBps_) external onlyRole(DEFAULT_ADMIN_ROLE) {
        if (feeBps_ < MIN_FEE_BPS || feeBps_ > MAX_FEE_BPS) revert FeeOutOfRange(feeBps_, MIN_FEE_BPS, MAX_FEE_BPS);
        feeBps = uint8(feeBps_);
        emit FeeSet(feeBps_);
    }

    /// @notice Fees that were not yet withdrawn go with the office, so a lost key strands nothing.
    function setTreasury(address treasury_) external onlyRole(DEFAULT_ADMIN_ROLE) {
        _setTreasury(treasury_);
    }

    /// @notice As with the treasury, the new pool takes over what is owed. Zero leaves the office empty.
    function setValidatorPool(address validatorPool_) external onlyRole(DEFAULT_ADMIN_ROLE) {
        validatorPool = validatorPool_;
        emit ValidatorPoolSet(validatorPool_);
    }

    /// @notice Sends `to` all that the caller is owed as the treasury or the validator pool, which may be nothing.
    function withdrawFees(address to) external nonReentrant returns (uint256 amount) {
        if (msg.sender != treasury && msg.sender != validatorPool) revert NotFeeRecipient(msg.sender);
        if (msg.sender == treasury) {
            amount = treasuryFees;
            treasuryFees = 0;
        }
        if (msg.sender == validatorPool) {
            amount += validatorFees;
            validatorFees = 0;
        }
        emit FeesWithdrawn(msg.sender, to, amount);
        _pay(to, amount);
    }

    function _accrue(uint256 fee) internal {
        uint256 validatorPart = (fee * VALIDATOR_SHARE_BPS) / BPS;
        validatorFees += validatorPart.toUint128();
        treasuryFees += (fee - validatorPart).toUint128();
    }

    /// @dev All markets share one balance, so a token that starts to tax transfers must not be credited in full.
    function _collect(uint256 amount) internal {
        uint256 before = collateral.balanceOf(address(this));
        collateral.safeTransferFrom(msg.sender, address(this), amount);
        uint256 received = collateral.balanceOf(address(this)) - before;
        if (received < amount) revert CollateralShortfall(amount, received);
    }

    function _pay(address to, uint256 amount) internal {
        _checkRecipient(to);
        if (amount != 0) collateral.safeTransfer(to, amount);
    }

    function _checkAmount(uint256 amount) internal pure {
        if (amount == 0 || amount > MAX_AMOUNT) revert AmountOutOfRange(amount, MAX_AMOUNT);
    }

    function _setTreasury(address treasury_) private {
        _checkRecipient(treasury_);
        treasury = treasury_;
        emit TreasurySet(treasury_);
    }

    function _checkRecipient(address to) private view {
        if (to == address(0) || to == address(this)) revert UnusableRecipient(to);
    }
}
