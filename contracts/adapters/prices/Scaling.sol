// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";

/// @notice The number `numerator / denominator * 10^exponent`.
struct Ratio {
    uint256 numerator;
    uint256 denominator;
    int256 exponent;
}

/// @notice Multiplies and divides positive amounts of any size and any decimals, and rounds once, at the end.
/// @dev Exact while the numerator and the denominator each fit 256 bits. Beyond that they keep 37 digits or more.
library Scaling {
    uint8 internal constant MAX_DECIMALS = 36;
    int256 private constant LARGEST_POWER = 77;

    function one() internal pure returns (Ratio memory) {
        return Ratio(1, 1, 0);
    }

    function multiply(Ratio memory ratio, uint256 amount, uint8 decimals) internal pure {
        int256 dropped;
        (ratio.numerator, dropped) = _product(ratio.numerator, amount);
        ratio.exponent += dropped - int256(uint256(decimals));
    }

    function divide(Ratio memory ratio, uint256 amount, uint8 decimals) internal pure {
        int256 dropped;
        (ratio.denominator, dropped) = _product(ratio.denominator, amount);
        ratio.exponent -= dropped - int256(uint256(decimals));
    }

    /// @dev The ratio with 18 decimals, or the largest `uint256` if it is larger than that.
    function toValueDown(Ratio memory ratio) internal pure returns (uint256) {
        (uint256 numerator, int256 exponent) = (ratio.numerator, ratio.exponent + 18);
        if (exponent < -LARGEST_POWER) return 0;
        if (exponent <= 0) return numerator / ratio.denominator / 10 ** uint256(-exponent);

        for (; exponent > LARGEST_POWER; --exponent) {
            if (numerator > type(uint256).max / 10) return type(uint256).max;
            numerator *= 10;
        }
        uint256 power = 10 ** uint256(exponent);
        (uint256 high, ) = Math.mul512(numerator, power);
        return high < ratio.denominator ? Math.mulDiv(numerator, power, ratio.denominator) : type(uint256).max;
    }

    /// @dev Whether two amounts are exactly the same number. One with too many decimals is the same as no other.
    function isSame(int256 a, uint8 aDecimals, int256 b, uint8 bDecimals) internal pure returns (bool) {
        if (aDecimals < bDecimals) return isSame(b, bDecimals, a, aDecimals);
        if (aDecimals > MAX_DECIMALS) return false;
        int256 step = int256(10 ** uint256(aDecimals - bDecimals));
        return a % step == 0 && a / step == b;
    }

    /// @dev Drops the last digit of the longer factor until the product fits.
    function _product(uint256 a, uint256 b) private pure returns (uint256, int256 dropped) {
        for (; a > type(uint256).max / b; ++dropped) {
            if (a > b) a /= 10;
            else b /= 10;
        }
        return (a * b, dropped);
    }
}
