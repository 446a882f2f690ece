// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";

/// @notice A token that can tax transfers, or make a call in the middle of one.
contract MeddlingVlr is ERC20("Meddling", "VLR") {
    uint256 private _tax;
    address private _target;
    bytes private _data;

    function mint(address to, uint256 amount) external {
        _mint(to, amount);
    }

    function meddle(uint256 tax, address target, bytes calldata data) external {
        (_tax, _target, _data) = (tax, target, data);
    }

    function _update(address from, address to, uint256 amount) internal override {
        super._update(from, to, amount);
        if (_tax != 0) super._update(to, address(0), _tax);
        if (_target != address(0)) Address.functionCall(_target, _data);
    }
}
