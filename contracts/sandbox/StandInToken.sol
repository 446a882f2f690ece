// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";

/// @notice Stands in for USDC and other tokens. Like USDC it has a blacklist, which stops an account from sending,
/// receiving and spending allowances. Anyone can mint and blacklist, so it never belongs on a public chain.
contract StandInToken is ERC20 {
    uint8 private immutable _decimals;
    /// @notice Whether an account is on the blacklist.
    mapping(address account => bool) public isBlacklisted;

    constructor(string memory symbol_, uint8 decimals_) ERC20(string.concat("Stand-in ", symbol_), symbol_) {
        _decimals = decimals_;
    }

    /// @notice Makes `amount` new tokens for `to`. Anyone can call it.
    function mint(address to, uint256 amount) external {
        _mint(to, amount);
    }

    /// @notice Puts an account on the blacklist, or takes it off. Anyone can call it.
    function setBlacklisted(address account, bool blacklisted) external {
        isBlacklisted[account] = blacklisted;
    }

    /// @notice The decimals that it was deployed with.
    function decimals() public view override returns (uint8) {
        return _decimals;
    }

    function _update(address from, address to, uint256 amount) internal override {
        // solhint-disable-next-line gas-custom-errors, reason-string
        require(
            !isBlacklisted[from] && !isBlacklisted[to] && !isBlacklisted[msg.sender],
            "Blacklistable: account is blacklisted"
        );
        super._update(from, to, amount);
    }
}
