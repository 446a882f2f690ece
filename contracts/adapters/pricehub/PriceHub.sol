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

    /// @notice The role that may `publish`.
    bytes32 public constant PUBLISHER_ROLE = keccak256("PUBLISHER_ROLE");
    uint256 private constant MAX_CLOCK_LEAD = 1 minutes;

    /// @inheritdoc IPriceHub
    string public description;
    /// @inheritdoc IPriceHub
    mapping(address account => bool) public isAuthorizedCaller;
    mapping(bytes4 feedId => bytes32) private _words;

    /// @notice A feed has a new price, in a word that `FeedCodec` reads.
    event Published(bytes4 indexed feedId, bytes32 word);
    /// @notice An account was put on the whitelist, or taken off it.
    event CallerSet(address indexed account, bool authorized);

    /// @notice A contract that is not on the whitelist tried to read.
    error CallerNotAuthorized(address caller);
    /// @notice The update is dated more than a minute after the block.
    error UpdateFromTheFuture(bytes4 feedId, uint256 aggregatedTs, uint256 latest);
    /// @notice The update is dated before the stored price.
    error UpdateOutOfOrder(bytes4 feedId, uint256 aggregatedTs, uint256 stored);

    /// @dev Plain accounts are let through, as storage is no secret from them.
    modifier onlyReader() {
        // solhint-disable-next-line avoid-tx-origin
        if (msg.sender != tx.origin && !isAuthorizedCaller[msg.sender]) revert CallerNotAuthorized(msg.sender);
        _;
    }

    /// @notice Starts with no prices and an empty whitelist.
    /// @param admin Keeps the whitelist, and grants roles.
    /// @param publisher May publish prices.
    /// @param description_ What the hub calls itself.
    constructor(address admin, address publisher, string memory description_) {
        _grantRole(DEFAULT_ADMIN_ROLE, admin);
        _grantRole(PUBLISHER_ROLE, publisher);
        description = description_;
    }

    /// @notice Lets a contract read, or stops it. Only the admin may.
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

    /// @inheritdoc IPriceHub
    function fetch(bytes4 feedId) external view onlyReader returns (PriceSnapshot memory) {
        return _words[feedId].unpack();
    }

    /// @inheritdoc IPriceHub
    function fetchBatch(bytes4[] calldata feedIds) external view onlyReader returns (PriceSnapshot[] memory snapshots) {
        snapshots = new PriceSnapshot[](feedIds.length);
        for (uint256 i; i < feedIds.length; ++i) snapshots[i] = _words[feedIds[i]].unpack();
    }

    /// @inheritdoc IPriceHub
    function fetchCompact(bytes4 feedId) external view onlyReader returns (bytes32) {
        return _words[feedId];
    }

    /// @inheritdoc IPriceHub
    function fetchCompactBatch(bytes4[] calldata feedIds) external view onlyReader returns (bytes32[] memory words) {
        words = new bytes32[](feedIds.length);
        for (uint256 i; i < feedIds.length; ++i) words[i] = _words[feedIds[i]];
    }

    /// @inheritdoc IPriceHub
    function decimals() external pure returns (uint8) {
        return 18;
    }

    /// @inheritdoc IPriceHub
    function version() external pure returns (uint256) {
        return 1;
    }
}
