// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {PoolMath} from "../../contracts/valora/Pool.sol";

contract PoolMathProbe {
    function sharesOutDown(uint256 own, uint256 other, uint256 amount) external pure returns (uint256) {
        return PoolMath.sharesOutDown(own, other, amount);
    }

    function amountOutDown(uint256 own, uint256 other, uint256 shares) external pure returns (uint256) {
        return PoolMath.amountOutDown(own, other, shares);
    }
}
