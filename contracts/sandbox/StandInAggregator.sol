// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/* solhint-disable gas-custom-errors, avoid-tx-origin */

/// @notice Stands in for a Chainlink aggregator or uptime feed, behind the real proxy. Like them it refuses every
/// contract but its proxy, and it treats a missing round as its `kind` does. Anyone can write to it.
contract StandInAggregator {
    enum Kind {
        Ocr2,
        Ocr1,
        Flux,
        Uptime
    }

    struct Entry {
        int192 answer;
        uint32 startedAt;
        uint32 updatedAt;
    }

    /// @notice Which of Chainlink's contracts it behaves like.
    Kind public immutable kind;
    /// @notice The decimals of its answers.
    uint8 public immutable decimals;
    /// @notice The name of its pair, such as "ETH / USD".
    string public description;

    uint32 private _latest;
    mapping(uint256 round => Entry) private _entries;
    mapping(address reader => bool) private _hasAccess;

    /// @notice An uptime feed has no such round.
    error NoDataPresent();

    modifier checkAccess() {
        require(_hasAccess[msg.sender] || msg.sender == tx.origin, "No access");
        _;
    }

    /// @notice Starts with no rounds. `proxy` is the one contract that may read them.
    constructor(address proxy, Kind kind_, uint8 decimals_, string memory description_) {
        _hasAccess[proxy] = true;
        (kind, decimals, description) = (kind_, decimals_, description_);
    }

    /// @notice A new round now. An uptime feed that is told what it already says only moves its `updatedAt`.
    function transmit(int192 answer) external {
        uint32 time = uint32(block.timestamp);
        if (kind == Kind.Uptime && _latest != 0 && _entries[_latest].answer == answer) {
            _entries[_latest].updatedAt = time;
        } else {
            _entries[++_latest] = Entry(answer, time, time);
        }
    }

    /// @notice Rounds with chosen times, to give the feed a past.
    function backfill(Entry[] calldata entries) external {
        for (uint256 i; i < entries.length; ++i) _entries[++_latest] = entries[i];
    }

    /// @notice A round's number, answer, `startedAt`, `updatedAt`, and its number again.
    function getRoundData(uint80 round) public view checkAccess returns (uint80, int256, uint256, uint256, uint80) {
        require(kind != Kind.Ocr1 || round <= type(uint32).max, "No data present");
        Entry memory entry = _entries[kind == Kind.Ocr2 ? uint32(round) : round];
        if (entry.updatedAt == 0) {
            require(kind != Kind.Flux, "No data present");
            if (kind == Kind.Uptime) revert NoDataPresent();
        }
        return (round, entry.answer, entry.startedAt, entry.updatedAt, round);
    }

    /// @notice As `getRoundData`, for the last round.
    function latestRoundData() external view returns (uint80, int256, uint256, uint256, uint80) {
        return getRoundData(_latest);
    }
}
