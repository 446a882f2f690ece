// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {PriceHub} from "../adapters/pricehub/PriceHub.sol";

/// @notice Stands in for a hub's publisher, and dates each price by the block that it lands in. Anyone can use it.
contract StandInHubPublisher {
    /// @notice Publishes a price for each feed. The hub must have made this contract a publisher.
    function publish(PriceHub hub, bytes4[] calldata feedIds, uint256[] calldata prices) external {
        PriceHub.Update[] memory updates = new PriceHub.Update[](feedIds.length);
        for (uint256 i; i < updates.length; ++i) updates[i] = PriceHub.Update(feedIds[i], prices[i], block.timestamp);
        hub.publish(updates);
    }
}
