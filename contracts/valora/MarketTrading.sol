// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Claim, IValoraMarket, Pool, Side} from "../interfaces/IValoraMarket.sol";
import {MarketClaims} from "./MarketClaims.sol";
import {PoolMath} from "./Pool.sol";

/// @notice Buying shares from a claim's pool, and selling them back.
abstract contract MarketTrading is MarketClaims {
    using SafeCast for uint256;

    /// @inheritdoc IValoraMarket
    function buyShares(
        bytes32 claimId,
        Side side,
        uint256 amount,
        uint256 minShares
    ) external nonReentrant returns (uint256 shares) {
        Claim storage claim = _open(claimId);
        uint256 fee;
        (shares, fee) = _quoteBuy(claim, side, amount);
        if (shares == 0) revert TradeTooSmall(amount);
        if (shares < minShares) revert TooFewShares(shares, minShares);
        if (shares < amount) revert PriceAboveOne(amount, shares);

        (uint256 own, uint256 other) = _stocks(claim, side);
        _setStocks(claim, side, own + (amount - fee) - shares, other + (amount - fee));
        claim.volume += amount.toUint128();
        _accrue(fee);
        emit SharesBought(claimId, msg.sender, side, amount, shares, fee);
        _logPrice(claimId);

        // Minting calls the buyer, so it comes last, when the books and the balance agree.
        _collect(amount);
        _mint(msg.sender, shareIdOf(claimId, side), shares, "");
    }

    /// @inheritdoc IValoraMarket
    function sellShares(
        bytes32 claimId,
        Side side,
        uint256 shares,
        uint256 minAmount
    ) external nonReentrant returns (uint256 amount) {
        Claim storage claim = _open(claimId);
        uint256 fee;
        (amount, fee) = _quoteSell(claim, side, shares);
        if (amount == 0) revert TradeTooSmall(shares);
        if (amount < minAmount) revert ProceedsTooLow(amount, minAmount);

        (uint256 own, uint256 other) = _stocks(claim, side);
        _setStocks(claim, side, own + shares - (amount + fee), other - (amount + fee));
        claim.volume += (amount + fee).toUint128();
        _accrue(fee);
        emit SharesSold(claimId, msg.sender, side, amount, shares, fee);
        _logPrice(claimId);

        _burn(msg.sender, shareIdOf(claimId, side), shares);
        _pay(msg.sender, amount);
    }

    /// @inheritdoc IValoraMarket
    function quoteBuy(bytes32 claimId, Side side, uint256 amount) external view returns (uint256 shares, uint256 fee) {
        return _quoteBuy(_standing(claimId), side, amount);
    }

    /// @inheritdoc IValoraMarket
    function quoteSell(bytes32 claimId, Side side, uint256 shares) external view returns (uint256 amount, uint256 fee) {
        return _quoteSell(_standing(claimId), side, shares);
    }

    /// @inheritdoc IValoraMarket
    function pricesOf(bytes32 claimId) external view returns (uint256 yes, uint256 no) {
        yes = PoolMath.yesPrice(_standing(claimId).pool);
        no = PoolMath.ONE - yes;
    }

    function _setStocks(Claim storage claim, Side side, uint256 own, uint256 other) private {
        (uint256 yes, uint256 no) = side == Side.Yes ? (own, other) : (other, own);
        claim.pool = Pool(yes.toUint128(), no.toUint128());
    }

    function _logPrice(bytes32 claimId) private {
        emit PriceChanged(claimId, PoolMath.yesPrice(_claims[claimId].pool));
    }

    function _open(bytes32 claimId) private view returns (Claim storage claim) {
        claim = _running(claimId);
        if (block.timestamp < claim.opensAt) revert TradingNotOpen(claim.opensAt, block.timestamp);
    }

    function _quoteBuy(
        Claim storage claim,
        Side side,
        uint256 amount
    ) private view returns (uint256 shares, uint256 fee) {
        _checkAmount(amount);
        (uint256 own, uint256 other) = _stocks(claim, side);
        fee = _feeUp(claim, amount);
        shares = PoolMath.sharesOutDown(own, other, amount - fee);
    }

    function _quoteSell(
        Claim storage claim,
        Side side,
        uint256 shares
    ) private view returns (uint256 amount, uint256 fee) {
        _checkAmount(shares);
        (uint256 own, uint256 other) = _stocks(claim, side);
        uint256 gross = PoolMath.amountOutDown(own, other, shares);
        fee = _feeUp(claim, gross);
        amount = gross - fee;
    }

    /// @dev Rounded up, so that cutting a trade into small ones saves nothing.
    function _feeUp(Claim storage claim, uint256 amount) private view returns (uint256) {
        return Math.ceilDiv(amount * claim.feeBps, BPS);
    }

    function _stocks(Claim storage claim, Side side) private view returns (uint256 own, uint256 other) {
        Pool memory pool = claim.pool;
        return side == Side.Yes ? (pool.yes, pool.no) : (pool.no, pool.yes);
    }
}
