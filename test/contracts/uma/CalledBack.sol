// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Address} from "@openzeppelin/contracts/utils/Address.sol";

/// @notice Makes a call of a test's choosing when an oracle calls it back, and keeps what came back.
contract CalledBack {
    address private _target;
    bytes private _call;
    bytes public response;

    // solhint-disable-next-line payable-fallback, no-complex-fallback
    fallback() external {
        (, response) = _target.call(_call); // solhint-disable-line avoid-low-level-calls
    }

    function arm(address target, bytes calldata call) external {
        (_target, _call) = (target, call);
    }

    function forward(address target, bytes calldata call) external {
        Address.functionCall(target, call);
    }
}
