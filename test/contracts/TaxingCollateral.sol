// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";

/// @notice Collateral with 18 decimals that can start to tax transfers, as USDT can, or to need more gas.
contract TaxingCollateral is ERC20("Taxing", "TAX") {
    uint256 private _tax;
    uint256 private _extraGas;

    function mint(address to, uint256 amount) external {
        _mint(to, amount);
    }

    function setTax(uint256 tax) external {
        _tax = tax;
    }

    function setExtraGas(uint256 gas) external {
        _extraGas = gas;
    }

    function _update(address from, address to, uint256 amount) internal override {
        uint256 start = gasleft();
        while (start - gasleft() < _extraGas) continue;
        super._update(from, to, amount);
        if (_tax != 0) super._update(to, address(0), _tax);
    }
}
