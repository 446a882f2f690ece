// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {StandInAggregator} from "./StandInAggregator.sol";

/// @notice The part of Chainlink's proxy that its owner uses.
interface IOwnedFeedProxy {
    /// @notice Takes the ownership that the last owner offered.
    function acceptOwnership() external;

    /// @notice Names the next aggregator.
    function proposeAggregator(address aggregator) external;

    /// @notice Starts a new phase with the aggregator that was proposed.
    function confirmAggregator(address aggregator) external;

    /// @notice Sets the contract that says who may read. Zero lets everyone.
    function setController(address controller) external;

    /// @notice The present aggregator.
    function aggregator() external view returns (StandInAggregator);
}

/// @notice Stands in for the multisig that owns Chainlink's proxies, so that a migration takes one transaction.
/// Anyone can use it.
contract StandInFeedOwner {
    /// @notice Takes the ownership of a proxy that was offered to it.
    function adopt(IOwnedFeedProxy proxy) external {
        proxy.acceptOwnership();
    }

    /// @notice Moves the proxy to a new, empty aggregator like its present one.
    function migrate(IOwnedFeedProxy proxy) external {
        StandInAggregator old = proxy.aggregator();
        switchTo(proxy, address(new StandInAggregator(address(proxy), old.kind(), old.decimals(), old.description())));
    }

    /// @notice Sets the contract that says who may read the proxy.
    function setController(IOwnedFeedProxy proxy, address controller) external {
        proxy.setController(controller);
    }

    /// @notice Starts a new phase of the proxy with this aggregator.
    function switchTo(IOwnedFeedProxy proxy, address aggregator) public {
        proxy.proposeAggregator(aggregator);
        proxy.confirmAggregator(aggregator);
    }
}
