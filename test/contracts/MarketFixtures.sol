// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {PoolMath} from "../../contracts/valora/Pool.sol";

/// @notice A contract wallet that makes one more call when it is handed shares, and keeps what came back.
contract ShareCallback {
    bytes private _callback;
    bytes public returned;

    function run(address target, bytes calldata data, bytes calldata callback) external {
        _callback = callback;
        Address.functionCall(target, data);
    }

    function onERC1155Received(address, address, uint256, uint256, bytes calldata) external returns (bytes4) {
        // solhint-disable-next-line avoid-low-level-calls
        (, returned) = msg.sender.call(_callback);
        return this.onERC1155Received.selector;
    }
}

/// @notice Collateral with 18 decimals that can start to tax transfers, as USDT can.
contract TaxingCollateral is ERC20("Taxing", "TAX") {
    uint256 private _tax;

    function mint(address to, uint256 amount) external {
        _mint(to, amount);
    }

    function setTax(uint256 tax) external {
        _tax = tax;
    }

    function _update(address from, address to, uint256 amount) internal override {
        super._update(from, to, amount);
        if (_tax != 0) super._update(to, address(0), _tax);
    }
}

contract PoolMathProbe {
    function sharesOutDown(uint256 own, uint256 other, uint256 amount) external pure returns (uint256) {
        return PoolMath.sharesOutDown(own, other, amount);
    }

    function amountOutDown(uint256 own, uint256 other, uint256 shares) external pure returns (uint256) {
        return PoolMath.amountOutDown(own, other, shares);
    }
}
