// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {StandInToken} from "../../../contracts/sandbox/StandInToken.sol";

/// @notice Can be paused, as USDC can.
contract PausableBondToken is StandInToken("PAUSE", 6) {
    bool private _paused;

    error Paused();

    function setPaused(bool paused) external {
        _paused = paused;
    }

    function transfer(address to, uint256 amount) public override returns (bool) {
        if (_paused) revert Paused();
        return super.transfer(to, amount);
    }

    function transferFrom(address from, address to, uint256 amount) public override returns (bool) {
        if (_paused) revert Paused();
        return super.transferFrom(from, to, amount);
    }
}
