// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Outcome} from "../interfaces/IOracleAdapter.sol";
import {Claim, IValoraMarket, Pool, Side} from "../interfaces/IValoraMarket.sol";
import {IValoraMarketV2} from "../interfaces/IValoraMarketV2.sol";
import {MarketClaims} from "./MarketClaims.sol";
import {PoolMath} from "./Pool.sol";

/// @notice Funding a claim's pool, and getting one's part of it back.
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

        units = (amount * claim.units) / Math.max(pool.yes, pool.no);
        if (units == 0) revert DepositTooSmall(amount);
        _collect(amount);
        _deposit(claimId, pool, amount, units);
    }

    /// @inheritdoc IValoraMarketV2
    /// @dev It needs no limit on the price: a trade that comes first can only add to what the units are worth at the
    /// price that it moved from.
    function removeLiquidity(bytes32 claimId, uint256 units) external nonReentrant returns (uint256 amount) {
        Claim storage claim = _standing(claimId);
        if (claim.outcome != Outcome.Pending) revert AlreadySettled(claimId);
        uint256 most = unitsOf[claimId][msg.sender];
        if (most == 0) revert NoLiquidity(claimId, msg.sender);
        // So no pool is ever emptied, and no other provider is left holding the minimum.
        if (msg.sender == claim.proposer) most -= minLiquidity * UNITS_PER_COLLATERAL;
        if (units > most) revert TooManyUnits(units, most);

        Pool memory pool = claim.pool;
        uint256 yes = (pool.yes * units) / claim.units;
        uint256 no = (pool.no * units) / claim.units;
        claim.pool = Pool(pool.yes - uint128(yes), pool.no - uint128(no));
        claim.units -= uint128(units);
        unitsOf[claimId][msg.sender] -= units;

        amount = Math.min(yes, no);
        emit LiquidityRemoved(claimId, msg.sender, amount, units);
        _pay(msg.sender, amount);
        _give(claimId, yes - amount, no - amount);
    }

    /// @inheritdoc IValoraMarket
    function withdrawLiquidity(bytes32 claimId, address to) external nonReentrant returns (uint256 amount) {
        if (!_claims[claimId].rejected) _settle(claimId);
        if (unitsOf[claimId][msg.sender] == 0) revert NoLiquidity(claimId, msg.sender);

        amount = _owedDown(claimId, msg.sender);
        _strikeOff(claimId, msg.sender, to, amount);
        _pay(to, amount);
    }

    /// @dev Opens a new claim's pool at a price of YES. The caller has collected `amount`.
    function _seed(bytes32 claimId, uint256 amount, uint256 yesPrice) internal {
        Pool memory proportion = Pool(uint128(PoolMath.ONE - yesPrice), uint128(yesPrice));
        _deposit(claimId, proportion, amount, amount * UNITS_PER_COLLATERAL);
    }

    /// @dev For a rejected claim. If the token refuses, as it does for a blacklisted account, the deposit waits for
    /// `withdrawLiquidity`.
    function _tryRefund(bytes32 claimId, address provider) internal {
        uint256 amount = _owedDown(claimId, provider);
        uint256 gas = gasleft();
        if (IERC20(collateral).trySafeTransfer(provider, amount))
            return _strikeOff(claimId, provider, provider, amount);
        // Otherwise a gas estimate would settle on a limit that skips the refund.
        if (gasleft() < gas / 8) revert RefundStarved(gas);
    }

    /// @dev Splits `amount` into pairs. The pool takes them in this proportion, and the caller keeps the rest.
    function _deposit(bytes32 claimId, Pool memory proportion, uint256 amount, uint256 units) private {
        uint256 larger = Math.max(proportion.yes, proportion.no);
        uint256 yes = Math.ceilDiv(amount * proportion.yes, larger);
        uint256 no = Math.ceilDiv(amount * proportion.no, larger);

        Claim storage claim = _claims[claimId];
        claim.pool = Pool(claim.pool.yes + yes.toUint128(), claim.pool.no + no.toUint128());
        claim.units += units.toUint128();
        unitsOf[claimId][msg.sender] += units;
        emit LiquidityAdded(claimId, msg.sender, amount, units);
        _give(claimId, amount - yes, amount - no);
    }

    /// @dev Takes away what `_owedDown` counted.
    function _strikeOff(bytes32 claimId, address provider, address to, uint256 amount) private {
        delete unitsOf[claimId][provider];
        emit LiquidityWithdrawn(claimId, provider, to, amount);
        for (uint256 side; side < 2 && _claims[claimId].rejected; ++side) {
            uint256 shareId = shareIdOf(claimId, Side(side));
            uint256 shares = balanceOf(provider, shareId);
            if (shares != 0) _burn(provider, shareId, shares);
        }
    }

    /// @dev A provider's part of the pool. Of a rejected claim their own shares count too, which makes up their deposit.
    function _owedDown(bytes32 claimId, address provider) private view returns (uint256) {
        Claim storage claim = _claims[claimId];
        (uint256 yes, uint256 no) = payoutsOf(claimId);
        uint256 worth = Math.mulDiv(claim.pool.yes * yes + claim.pool.no * no, unitsOf[claimId][provider], claim.units);
        if (claim.rejected) {
            worth += balanceOf(provider, shareIdOf(claimId, Side.Yes)) * yes;
            worth += balanceOf(provider, shareIdOf(claimId, Side.No)) * no;
        }
        return worth / PoolMath.ONE;
    }
}
