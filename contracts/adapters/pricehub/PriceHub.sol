// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {FeedCodec} from "./FeedCodec.sol";
import {IPriceHub, PriceSnapshot} from "./IPriceHub.sol";

/// @notice A hub that anyone can run, with PriceHub's documented reading interface. It is only as good as its
/// publisher: nothing here checks that a price is true.
contract PriceHub is IPriceHub, AccessControl {
    using FeedCodec for bytes32;

    struct Update {
        bytes4 feedId;
        uint256 price;
        uint256 aggregatedTs;
    }

    bytes32 public constant PUBLISHER_ROLE = keccak256("PUBLISHER_ROLE");
    uint256 private constant MAX_CLOCK_LEAD = 1 minutes;

    string public description;
    mapping(address account => bool) public isAuthorizedCaller;
    mapping(bytes4 feedId => bytes32) private _words;

    event Published(bytes4 indexed feedId, bytes32 word);
    event CallerSet(address indexed account, bool authorized);

    error CallerNotAuthorized(address caller);
    error UpdateFromTheFuture(bytes4 feedId, uint256 aggregatedTs, uint256 latest);
    error UpdateOutOfOrder(bytes4 feedId, uint256 aggregatedTs, uint256 stored);

    /// @dev Plain accounts are let through, as storage is no secret from them.
    modifier onlyReader() {
        // solhint-disable-next-line avoid-tx-origin
        if (msg.sender != tx.origin && !isAuthorizedCaller[msg.sender]) revert CallerNotAuthorized(msg.sender);
        _;
    }

    constructor(address admin, address publisher, string memory description_) {
        _grantRole(DEFAULT_ADMIN_ROLE, admin);
        _grantRole(PUBLISHER_ROLE, publisher);
        description = description_;
    }

    function setAuthorizedCaller(address account, bool authorized) external onlyRole(DEFAULT_ADMIN_ROLE) {
        isAuthorizedCaller[account] = authorized;
        emit CallerSet(account, authorized);
    }

    /// @notice Stores each price in one slot. An update that is older than the stored one reverts the batch.
    function publish(Update[] calldata updates) external onlyRole(PUBLISHER_ROLE) {
        uint256 latest = block.timestamp + MAX_CLOCK_LEAD;
        for (uint256 i; i < updates.length; ++i) {
            (bytes4 feedId, uint256 aggregatedTs) = (updates[i].feedId, updates[i].aggregatedTs);
            uint256 stored = _words[feedId].aggregatedTs();
            if (aggregatedTs > latest) revert UpdateFromTheFuture(feedId, aggregatedTs, latest);
            if (aggregatedTs < stored) revert UpdateOutOfOrder(feedId, aggregatedTs, stored);

            bytes32 word = FeedCodec.pack(updates[i].price, aggregatedTs, block.timestamp);
            _words[feedId] = word;
            emit Published(feedId, word);
        }
    }

    function fetch(bytes4 feedId) external view onlyReader returns (PriceSnapshot memory) {
        return _words[feedId].unpack();
    }

    function fetchBatch(bytes4[] calldata feedIds) external view onlyReader returns (PriceSnapshot[] memory snapshots) {
        snapshots = new PriceSnapshot[](feedIds.length);
        for (uint256 i; i < feedIds.length; ++i) snapshots[i] = _words[feedIds[i]].unpack();
    }

    function fetchCompact(bytes4 feedId) external view onlyReader returns (bytes32) {
        return _words[feedId];
    }

    function fetchCompactBatch(bytes4[] calldata feedIds) external view onlyReader returns (bytes32[] memory words) {
        words = new bytes32[](feedIds.length);
        for (uint256 i; i < feedIds.length; ++i) words[i] = _words[feedIds[i]];
    }

    function decimals() external pure returns (uint8) {
        return 18;
    }

    function version() external pure returns (uint256) {
        return 1;
    }
}
