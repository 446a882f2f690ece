// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Pool} from "../interfaces/IValoraMarket.sol";

/// @notice A constant-product market maker. One unit of collateral is one YES and one NO share, so a buy splits
/// collateral and swaps one side for the other, and a sale does the reverse. All rounding favours the pool.
/// @dev `own` is the pool's stock of the side that is traded, and `other` its stock of the opposite side.
library PoolMath {
    uint256 internal constant ONE = 1e18;

    function sharesOutDown(uint256 own, uint256 other, uint256 amount) internal pure returns (uint256) {
        return own + amount - Math.ceilDiv(own * other, other + amount);
    }

    /// @dev The smaller root of (own + shares - x)(other - x) = own * other.
    function amountOutDown(uint256 own, uint256 other, uint256 shares) internal pure returns (uint256) {
        uint256 sum = own + other + shares;
        return (sum - Math.sqrt(sum * sum - 4 * shares * other, Math.Rounding.Ceil)) / 2;
    }

    /// @dev With 18 decimals. The scarcer a side is in the pool, the more it costs.
    function yesPrice(Pool memory pool) internal pure returns (uint256) {
        return (pool.no * ONE) / (uint256(pool.yes) + pool.no);
    }
}
