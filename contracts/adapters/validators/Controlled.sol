// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {IControlled} from "../../interfaces/IControlled.sol";
import {IValidatorRules} from "../../interfaces/IValidatorRules.sol";

/// @notice Lets only the controller, which is named once, call the functions that are marked `onlyController`.
abstract contract Controlled is IControlled {
    /// @inheritdoc IControlled
    IValidatorRules public immutable rules;

    /// @inheritdoc IControlled
    address public controller;

    modifier onlyController() {
        if (msg.sender != controller) revert NotController(msg.sender, controller);
        _;
    }

    constructor(IValidatorRules rules_) {
        rules = rules_;
    }

    /// @inheritdoc IControlled
    function setController(address controller_) external {
        AccessControl roles = AccessControl(address(rules));
        if (!roles.hasRole(roles.DEFAULT_ADMIN_ROLE(), msg.sender)) revert NotRulesAdmin(msg.sender);
        if (controller != address(0)) revert ControllerAlreadySet(controller);
        controller = controller_;
        emit ControllerSet(controller_);
    }
}
