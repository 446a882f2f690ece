// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {StandInToken} from "../../../contracts/sandbox/StandInToken.sol";

/// @notice Keeps one unit of every transfer.
contract TaxedBondToken is StandInToken("TAX", 6) {
    function transferFrom(address from, address to, uint256 amount) public override returns (bool) {
        super.transferFrom(from, to, amount);
        _burn(to, 1);
        return true;
    }
}
