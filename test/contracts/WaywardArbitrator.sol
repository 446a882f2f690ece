// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {OracleAdapter} from "../../contracts/adapters/OracleAdapter.sol";
import {Outcome, Question, Source} from "../../contracts/interfaces/IOracleAdapter.sol";

/// @notice An arbitrator that rules as a test tells it to, and fails in the way that the test chooses.
contract WaywardArbitrator is OracleAdapter {
    enum Fault {
        None,
        Reverts,
        BurnsGas,
        TakesLess,
        CallsBack
    }

    IERC20 private immutable _token;
    Fault private _fault;
    bytes private _callBack;
    bytes public response;
    mapping(address account => mapping(address token => uint256)) public owed;
    mapping(bytes32 id => address) private _refundTo;
    mapping(bytes32 id => uint256) private _reward;

    error Refused();

    constructor(IERC20 token) {
        _token = token;
    }

    function setFault(Fault fault, bytes calldata callBack) external {
        (_fault, _callBack) = (fault, callBack);
    }

    /// @dev A reward that is not refunded stays here, as if someone had earned it.
    function rule(bytes32 id, Outcome outcome, int192 value, bool refunds) external {
        _finalize(id, outcome, value);
        if (refunds) owed[_refundTo[id]][address(_token)] += _reward[id];
    }

    function sponsor(Question calldata question, uint256 reward, address refundTo) external returns (bytes32 id) {
        id = idOf(question);
        (_refundTo[id], _reward[id]) = (refundTo, reward);
        _token.transferFrom(msg.sender, address(this), _fault == Fault.TakesLess ? reward - 1 : reward);
    }

    function withdraw(address token, address to) external {
        uint256 amount = owed[msg.sender][token];
        owed[msg.sender][token] = 0;
        _token.transfer(to, amount);
    }

    function sourcesOf(Question calldata) external pure returns (Source[] memory) {
        return new Source[](0);
    }

    function supportsInterface(bytes4) public pure override returns (bool) {
        return true;
    }

    function _ask(bytes32, Question calldata) internal override {
        _misbehave();
    }

    function _resolve(bytes32, Question calldata, bytes calldata) internal override returns (uint256) {
        _misbehave();
        return 0;
    }

    function _misbehave() private {
        if (_fault == Fault.Reverts) revert Refused();
        // solhint-disable-next-line avoid-low-level-calls
        if (_fault == Fault.CallsBack) (, response) = msg.sender.call(_callBack);
        if (_fault == Fault.BurnsGas) {
            // solhint-disable-next-line no-inline-assembly
            assembly {
                invalid()
            }
        }
    }
}
