// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";

/// @notice Takes tokens in and measures what arrived. A token that takes a fee on transfer delivers less than was sent,
/// and crediting the full amount would make up the difference from other people's money.
library Deposits {
    /// @notice Moves `amount` from `msg.sender` to this contract.
    /// @dev The caller must hold a re-entrancy lock, or one deposit could be counted as part of another.
    /// @return received How much the balance grew. If that is below `amount`, the caller must revert.
    function pull(IERC20 token, uint256 amount) internal returns (uint256 received) {
        uint256 before = token.balanceOf(address(this));
        SafeERC20.safeTransferFrom(token, msg.sender, address(this), amount);
        return token.balanceOf(address(this)) - before;
    }
}
