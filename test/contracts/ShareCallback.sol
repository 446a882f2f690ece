// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Address} from "@openzeppelin/contracts/utils/Address.sol";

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
