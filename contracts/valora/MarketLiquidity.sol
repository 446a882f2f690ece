// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Outcome} from "../interfaces/IOracleAdapter.sol";
import {Claim, IValoraMarket, Pool, Side} from "../interfaces/IValoraMarket.sol";
import {MarketClaims} from "./MarketClaims.sol";
import {PoolMath} from "./Pool.sol";

/// @notice Funding a claim's pool, and getting one's part of it back after settlement or rejection.
abstract contract MarketLiquidity is MarketClaims {
    using SafeCast for uint256;
    using SafeERC20 for IERC20;

    /// @dev Units are finer than the collateral, so that rounding them costs next to nothing in a lopsided pool.
    uint256 private constant UNITS_PER_COLLATERAL = 1e6;

    /// @inheritdoc IValoraMarket
    mapping(bytes32 claimId => mapping(address provider => uint256)) public unitsOf;

    /// @inheritdoc IValoraMarket
    /// @dev The limit is on the price: one on units would miss a push towards even odds, which gives more of them.
    function addLiquidity(
        bytes32 claimId,
        uint256 amount,
        uint256 minYesPrice,
        uint256 maxYesPrice
    ) external nonReentrant returns (uint256 units) {
        Claim storage claim = _running(claimId);
        _checkAmount(amount);
        Pool memory pool = claim.pool;
        uint256 price = PoolMath.yesPrice(pool);
        if (price < minYesPrice || price > maxYesPrice) revert PriceOutsideLimits(price, minYesPrice, maxYesPrice);

        uint256 larger = Math.max(pool.yes, pool.no);
        units = (amount * claim.units) / larger;
        if (units == 0) revert DepositTooSmall(amount);

        uint256 yes = Math.ceilDiv(amount * pool.yes, larger);
        uint256 no = Math.ceilDiv(amount * pool.no, larger);
        _deposit(claimId, Pool(yes.toUint128(), no.toUint128()), amount, units);
        if (yes < amount) _mint(msg.sender, shareIdOf(claimId, Side.Yes), amount - yes, "");
        if (no < amount) _mint(msg.sender, shareIdOf(claimId, Side.No), amount - no, "");
    }

    /// @inheritdoc IValoraMarket
    function withdrawLiquidity(bytes32 claimId, address to) external nonReentrant returns (uint256 amount) {
        // A rejected claim never traded, so its pool is even and any outcome gives the deposits back.
        Outcome outcome = _claims[claimId].rejected ? Outcome.Unanswered : _settle(claimId);
        if (unitsOf[claimId][msg.sender] == 0) revert NoLiquidity(claimId, msg.sender);

        amount = _partDown(claimId, msg.sender, outcome);
        delete unitsOf[claimId][msg.sender];
        emit LiquidityWithdrawn(claimId, msg.sender, to, amount);
        _pay(to, amount);
    }

    /// @dev Opens a new claim's pool at even odds.
    function _seed(bytes32 claimId, uint256 amount) internal {
        _checkAmount(amount);
        _deposit(claimId, Pool(amount.toUint128(), amount.toUint128()), amount, amount * UNITS_PER_COLLATERAL);
    }

    /// @dev If the token refuses, as it does for a blacklisted account, the deposit waits for `withdrawLiquidity`.
    function _tryRefund(bytes32 claimId, address provider) internal {
        uint256 amount = _partDown(claimId, provider, Outcome.Unanswered);
        if (!IERC20(collateral).trySafeTransfer(provider, amount)) return;
        delete unitsOf[claimId][provider];
        emit LiquidityWithdrawn(claimId, provider, provider, amount);
    }

    function _deposit(bytes32 claimId, Pool memory added, uint256 amount, uint256 units) private {
        Claim storage claim = _claims[claimId];
        claim.pool = Pool(claim.pool.yes + added.yes, claim.pool.no + added.no);
        claim.units += units.toUint128();
        unitsOf[claimId][msg.sender] += units;
        emit LiquidityAdded(claimId, msg.sender, amount, units);
        _collect(amount);
    }

    function _partDown(bytes32 claimId, address provider, Outcome outcome) private view returns (uint256) {
        Claim storage claim = _claims[claimId];
        uint256 halves = claim.pool.yes * _halvesFor(Side.Yes, outcome) + claim.pool.no * _halvesFor(Side.No, outcome);
        return Math.mulDiv(halves, unitsOf[claimId][provider], 2 * uint256(claim.units));
    }
}
