// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {IValidatorRules} from "./IValidatorRules.sol";

/// @notice One link in the validators' chain of contracts: adapter → tally → stakes → fees. Each obeys the one before
/// it, its controller, which is named once, at deployment. Governance therefore cannot put another contract in charge
/// of bonds or votes.
interface IControlled {
    /// @notice The controller was named, for good.
    event ControllerSet(address indexed controller);

    /// @notice Only the controller can call this function.
    error NotController(address caller, address controller);

    /// @notice Only the administrator of `rules` can name the controller.
    error NotRulesAdmin(address caller);

    /// @notice The controller has been named, and cannot change.
    error ControllerAlreadySet(address controller);

    /// @notice Names the controller. It works once, and only for the administrator of `rules`.
    function setController(address controller_) external;

    /// @notice The contract that this one obeys. Zero until it is named.
    function controller() external view returns (address);

    /// @notice The validators' governed parameters.
    function rules() external view returns (IValidatorRules);
}
