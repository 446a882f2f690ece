// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Deposits} from "../../libraries/Deposits.sol";

/// @notice Token transfers that lose nothing. The caller holds a re-entrancy lock.
library Transfers {
    using SafeERC20 for IERC20;

    /// @notice Less VLR arrived than was sent. Tokens that take a fee on transfer are refused.
    error BondArrivedShort(uint256 sent, uint256 received);
    /// @notice Tokens cannot go to the zero address or to the contract that holds them.
    error UnusableRecipient(address recipient);

    /// @dev A network may name any token as VLR, and one that taxes transfers would leave the last to leave unpaid.
    function take(IERC20 token, uint256 amount) internal {
        uint256 received = Deposits.pull(token, amount);
        if (received < amount) revert BondArrivedShort(amount, received);
    }

    function give(IERC20 token, address to, uint256 amount) internal {
        if (to == address(0) || to == address(this)) revert UnusableRecipient(to);
        if (amount != 0) token.safeTransfer(to, amount);
    }
}
