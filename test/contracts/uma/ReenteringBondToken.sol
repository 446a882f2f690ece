// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {StandInToken} from "../../../contracts/sandbox/StandInToken.sol";

/// @notice Makes one call of a test's choosing during its next transfer, and keeps what came back.
contract ReenteringBondToken is StandInToken("HOOK", 6) {
    address private _target;
    bytes private _call;
    bytes public response;

    function arm(address target, bytes calldata call) external {
        (_target, _call) = (target, call);
        delete response;
    }

    function transfer(address to, uint256 amount) public override returns (bool) {
        _fire();
        return super.transfer(to, amount);
    }

    function transferFrom(address from, address to, uint256 amount) public override returns (bool) {
        _fire();
        return super.transferFrom(from, to, amount);
    }

    function _fire() private {
        address target = _target;
        if (target == address(0)) return;
        delete _target;
        (, response) = target.call(_call); // solhint-disable-line avoid-low-level-calls
    }
}
