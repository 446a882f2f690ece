// SPDX-License-Identifier: MIT
/* solhint-disable compiler-version, func-visibility, no-empty-blocks */
pragma solidity 0.6.6;

import {FluxAggregator} from "@chainlink/contracts/src/v0.6/FluxAggregator.sol";

/// @notice Chainlink's own code, set up to pay its oracles nothing. Its package has the source but no bytecode.
contract RealFluxAggregator is FluxAggregator {
    constructor(uint32 roundTimeout) public FluxAggregator(address(0), 0, roundTimeout, address(0), 1, 1e30, 0, "") {}
}
