// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {IERC20Metadata} from "@openzeppelin/contracts/token/ERC20/extensions/IERC20Metadata.sol";
import {IERC20Permit} from "@openzeppelin/contracts/token/ERC20/extensions/IERC20Permit.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {IValoraMarket} from "../interfaces/IValoraMarket.sol";
import {IValoraMarketV2} from "../interfaces/IValoraMarketV2.sol";
import {Deposits} from "../libraries/Deposits.sol";

/// @notice The market's collateral on its way in and out, and its fees. Governance reaches nothing but the fees.
abstract contract MarketFunds is IValoraMarketV2, AccessControl, ReentrancyGuardTransient {
    using SafeCast for uint256;
    using SafeERC20 for IERC20;

    /// @inheritdoc IValoraMarket
    uint256 public constant MIN_FEE_BPS = 10;
    /// @inheritdoc IValoraMarket
    uint256 public constant MAX_FEE_BPS = 200;

    uint256 internal constant BPS = 10_000;
    uint256 private constant VALIDATOR_SHARE_BPS = 2_000;

    /// @dev Far above any real trade, and low enough that the pool's arithmetic cannot overflow.
    uint256 private constant MAX_AMOUNT = type(uint96).max;

    /// @inheritdoc IValoraMarket
    address public immutable collateral;

    /// @inheritdoc IValoraMarket
    uint256 public immutable minLiquidity;

    /// @inheritdoc IValoraMarket
    address public treasury;

    /// @inheritdoc IValoraMarket
    uint8 public feeBps = 50;

    /// @inheritdoc IValoraMarket
    address public validatorPool;

    /// @inheritdoc IValoraMarket
    uint128 public treasuryFees;
    /// @inheritdoc IValoraMarket
    uint128 public validatorFees;

    constructor(IERC20Metadata collateral_, address treasury_) {
        collateral = address(collateral_);
        minLiquidity = 100 * 10 ** collateral_.decimals();
        _setTreasury(treasury_);
    }

    /// @inheritdoc IValoraMarket
    function setFee(uint256 feeBps_) external onlyRole(DEFAULT_ADMIN_ROLE) {
        if (feeBps_ < MIN_FEE_BPS || feeBps_ > MAX_FEE_BPS) revert FeeOutOfRange(feeBps_, MIN_FEE_BPS, MAX_FEE_BPS);
        feeBps = uint8(feeBps_);
        emit FeeSet(feeBps_);
    }

    /// @inheritdoc IValoraMarket
    function setTreasury(address treasury_) external onlyRole(DEFAULT_ADMIN_ROLE) {
        _setTreasury(treasury_);
    }

    /// @inheritdoc IValoraMarket
    function setValidatorPool(address validatorPool_) external onlyRole(DEFAULT_ADMIN_ROLE) {
        validatorPool = validatorPool_;
        emit ValidatorPoolSet(validatorPool_);
    }

    /// @inheritdoc IValoraMarket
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

    /// @inheritdoc IValoraMarketV2
    function permitCollateral(uint256 amount, uint256 deadline, uint8 v, bytes32 r, bytes32 s) external {
        // solhint-disable-next-line no-empty-blocks
        try IERC20Permit(collateral).permit(msg.sender, address(this), amount, deadline, v, r, s) {} catch {}
    }

    function _accrue(uint256 fee) internal {
        uint256 validatorPart = (fee * VALIDATOR_SHARE_BPS) / BPS;
        validatorFees += validatorPart.toUint128();
        treasuryFees += (fee - validatorPart).toUint128();
    }

    /// @dev All markets share one balance, so a token that starts to tax transfers must not be credited in full.
    function _collect(uint256 amount) internal {
        uint256 received = Deposits.pull(IERC20(collateral), amount);
        if (received < amount) revert CollateralShortfall(amount, received);
    }

    function _pay(address to, uint256 amount) internal {
        _checkRecipient(to);
        if (amount != 0) IERC20(collateral).safeTransfer(to, amount);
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
