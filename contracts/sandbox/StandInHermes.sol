// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {PythFeed, PythPrice} from "../adapters/pyth/IPythCore.sol";
import {PythAdapter} from "../adapters/pyth/PythAdapter.sol";
import {Question} from "../interfaces/IOracleAdapter.sol";

/// @notice Stands in for Pyth's publishers and for Hermes, which serves their updates. Anyone can publish.
/// @dev An update is `abi.encode(PythFeed feed, uint64 previousPublishTime)`, as for Pyth's own mock.
contract StandInHermes {
    /// @notice Whether the update with this hash was published here. It takes the place of Pyth's signatures.
    mapping(bytes32 update => bool) public isPublished;

    mapping(bytes32 id => PythPrice[]) private _prices;

    /// @notice Publishes a price at this second.
    function publish(bytes32 id, int64 price, uint64 conf, int32 expo) external {
        _prices[id].push(PythPrice(price, conf, expo, block.timestamp));
        isPublished[keccak256(updateAt(id, _prices[id].length - 1))] = true;
    }

    /// @notice The first update at or after a question's time. Empty if there is none yet.
    function proofFor(address, Question calldata question) external view returns (bytes memory) {
        bytes32 id = abi.decode(question.terms, (PythAdapter.Terms)).feedId;
        for (uint256 i; i < _prices[id].length; ++i) {
            if (_prices[id][i].publishTime >= question.time) return updateAt(id, i);
        }
        return "";
    }

    /// @notice A feed's update, counted from 0.
    function updateAt(bytes32 id, uint256 index) public view returns (bytes memory) {
        PythPrice memory price = _prices[id][index];
        return abi.encode(PythFeed(id, price, price), index == 0 ? 0 : _prices[id][index - 1].publishTime);
    }
}
