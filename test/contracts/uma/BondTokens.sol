// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {StandInToken} from "../../../contracts/sandbox/StandInToken.sol";

/// @notice Like USDT: it returns nothing, and an allowance must go back to zero before it can change.
contract SilentBondToken {
    mapping(address account => uint256) public balanceOf;
    mapping(address owner => mapping(address spender => uint256)) public allowance;

    error AllowanceNotZero();

    function mint(address to, uint256 amount) external {
        balanceOf[to] += amount;
    }

    function approve(address spender, uint256 amount) external {
        if (amount != 0 && allowance[msg.sender][spender] != 0) revert AllowanceNotZero();
        allowance[msg.sender][spender] = amount;
    }

    function transfer(address to, uint256 amount) external {
        balanceOf[msg.sender] -= amount;
        balanceOf[to] += amount;
    }

    function transferFrom(address from, address to, uint256 amount) external {
        allowance[from][msg.sender] -= amount;
        balanceOf[from] -= amount;
        balanceOf[to] += amount;
    }
}

/// @notice Keeps one unit of every transfer.
contract TaxedBondToken is StandInToken("TAX", 6) {
    function transferFrom(address from, address to, uint256 amount) public override returns (bool) {
        super.transferFrom(from, to, amount);
        _burn(to, 1);
        return true;
    }
}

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
