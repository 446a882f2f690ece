// SPDX-License-Identifier: MIT
/* solhint-disable one-contract-per-file */
pragma solidity ^0.8.28;

import {OptimismSequencerUptimeFeed} from "@chainlink/contracts/src/v0.8/l2ep/dev/optimism/OptimismSequencerUptimeFeed.sol";

/// @notice Chainlink's own code, starting with the sequencer up. Its package has the source but no bytecode.
contract RealUptimeFeed is OptimismSequencerUptimeFeed {
    constructor(address messenger) OptimismSequencerUptimeFeed(messenger, messenger, false) {}
}

/// @notice Stands in for the rollup's messenger, and for the contract on Ethereum that reports through it.
contract StandInMessenger {
    function relay(RealUptimeFeed feed, bool isDown, uint64 since) external {
        feed.updateStatus(isDown, since);
    }

    function xDomainMessageSender() external view returns (address) {
        return address(this);
    }
}
