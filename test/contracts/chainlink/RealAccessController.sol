// SPDX-License-Identifier: MIT
/* solhint-disable no-empty-blocks */
pragma solidity ^0.8.28;

import {SimpleReadAccessController} from "@chainlink/contracts/src/v0.8/shared/access/SimpleReadAccessController.sol";

/// @notice Chainlink's own code. It lets in every plain account, and only those contracts that its owner lists.
contract RealAccessController is SimpleReadAccessController {}
