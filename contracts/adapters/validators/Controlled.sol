// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ValidatorRules} from "./ValidatorRules.sol";

/// @notice One link in the chain adapter → tally → stakes → fees. Each obeys the one before it, which is named once,
/// at deployment. Governance therefore cannot put another contract in charge of bonds or votes.
abstract contract Controlled {
    ValidatorRules public immutable rules;

    address public controller;

    event ControllerSet(address indexed controller);

    error NotController(address caller, address controller);
    error NotRulesAdmin(address caller);
    error ControllerAlreadySet(address controller);

    modifier onlyController() {
        if (msg.sender != controller) revert NotController(msg.sender, controller);
        _;
    }

    constructor(ValidatorRules rules_) {
        rules = rules_;
    }

    function setController(address controller_) external {
        if (!rules.hasRole(rules.DEFAULT_ADMIN_ROLE(), msg.sender)) revert NotRulesAdmin(msg.sender);
        if (controller != address(0)) revert ControllerAlreadySet(controller);
        controller = controller_;
        emit ControllerSet(controller_);
    }
}
