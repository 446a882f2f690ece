// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {StandInAggregator} from "./StandInAggregator.sol";

interface IOwnedFeedProxy {
    function acceptOwnership() external;

    function proposeAggregator(address aggregator) external;

    function confirmAggregator(address aggregator) external;

    function setController(address controller) external;

    function aggregator() external view returns (StandInAggregator);
}

/// @notice Stands in for the multisig that owns Chainlink's proxies, so that a migration takes one transaction.
/// Anyone can use it.
contract StandInFeedOwner {
    function adopt(IOwnedFeedProxy proxy) external {
        proxy.acceptOwnership();
    }

    /// @notice Moves the proxy to a new, empty aggregator like its present one.
    function migrate(IOwnedFeedProxy proxy) external {
        StandInAggregator old = proxy.aggregator();
        switchTo(proxy, address(new StandInAggregator(address(proxy), old.kind(), old.decimals(), old.description())));
    }

    function setController(IOwnedFeedProxy proxy, address controller) external {
        proxy.setController(controller);
    }

    function switchTo(IOwnedFeedProxy proxy, address aggregator) public {
        proxy.proposeAggregator(aggregator);
        proxy.confirmAggregator(aggregator);
    }
}
