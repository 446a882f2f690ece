// SPDX-License-Identifier: MIT
/* solhint-disable one-contract-per-file */
pragma solidity ^0.8.28;

import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {FeedCodec} from "../../contracts/adapters/pricehub/FeedCodec.sol";
import {PriceSnapshot} from "../../contracts/adapters/pricehub/IPriceHub.sol";
import {Ratio, Scaling} from "../../contracts/adapters/prices/Scaling.sol";

/* solhint-disable no-complex-fallback, no-empty-blocks, no-inline-assembly, avoid-low-level-calls */

/// @notice Opens the price libraries to tests.
contract PriceLibraries {
    using Scaling for Ratio;

    struct Factor {
        uint256 amount;
        uint8 decimals;
        bool divides;
    }

    function scale(Factor[] calldata factors) external pure returns (uint256) {
        Ratio memory ratio = Scaling.one();
        for (uint256 i; i < factors.length; ++i) {
            if (factors[i].divides) ratio.divide(factors[i].amount, factors[i].decimals);
            else ratio.multiply(factors[i].amount, factors[i].decimals);
        }
        return ratio.toValueDown();
    }

    function pack(uint256 price, uint256 aggregatedTs, uint256 onchainTs) external pure returns (bytes32) {
        return FeedCodec.pack(price, aggregatedTs, onchainTs);
    }

    function unpack(bytes32 word) external pure returns (PriceSnapshot memory, uint80, uint48, uint48) {
        return (FeedCodec.unpack(word), FeedCodec.price(word), FeedCodec.aggregatedTs(word), FeedCodec.onchainTs(word));
    }
}

/// @notice An oracle that answers each function as it was told to, and others with a bare revert.
contract ScriptedOracle {
    enum Reply {
        Reverts,
        Returns,
        BurnsGas
    }

    mapping(bytes4 selector => Reply) private _replies;
    mapping(bytes4 selector => bytes) private _data;

    receive() external payable {}

    fallback(bytes calldata) external payable returns (bytes memory data) {
        data = _data[msg.sig];
        if (_replies[msg.sig] == Reply.Reverts) LowLevelCall.bubbleRevert(data);
        if (_replies[msg.sig] == Reply.BurnsGas) {
            assembly {
                invalid()
            }
        }
    }

    function script(bytes4 selector, Reply reply, bytes calldata data) external {
        (_replies[selector], _data[selector]) = (reply, data);
    }
}

/// @notice An aggregator with a round a second from `start`, each answering its own number, and none stored.
contract LongAggregator {
    uint256 private immutable _start;
    uint80 private immutable _count;

    constructor(uint256 start, uint80 count) {
        (_start, _count) = (start, count);
    }

    function getRoundData(uint80 round) public view returns (uint80, int256, uint256, uint256, uint80) {
        if (round == 0 || round > _count) return (round, 0, 0, 0, round);
        return (round, int256(uint256(round)), _start + round, _start + round, round);
    }

    function latestRoundData() external view returns (uint80, int256, uint256, uint256, uint80) {
        return getRoundData(_count);
    }

    function decimals() external pure returns (uint8) {
        return 0;
    }
}

/// @notice Stands in for Chainlink's `DualAggregator`, which hides each round for a while and then shows its true date.
contract DelayingAggregator {
    struct Report {
        int256 answer;
        uint256 time;
    }

    uint256 private immutable _delay;
    Report[] private _reports;

    constructor(uint256 delay, Report[] memory reports) {
        _delay = delay;
        for (uint256 i; i < reports.length; ++i) _reports.push(reports[i]);
    }

    function getRoundData(uint80 round) public view returns (uint80, int256, uint256, uint256, uint80) {
        if (round == 0 || round > _shown()) return (0, 0, 0, 0, 0);
        Report memory report = _reports[round - 1];
        return (round, report.answer, report.time, report.time, round);
    }

    function latestRoundData() external view returns (uint80, int256, uint256, uint256, uint80) {
        return getRoundData(_shown());
    }

    function decimals() external pure returns (uint8) {
        return 0;
    }

    function _shown() private view returns (uint80 count) {
        while (count < _reports.length && _reports[count].time + _delay <= block.timestamp) ++count;
    }
}

/// @notice A contract that calls oracles. Like a contract wallet, it needs more than 2,300 gas to be paid.
contract PriceCaller {
    uint256 public received;

    receive() external payable {
        received += msg.value;
    }

    function forward(address to, bytes calldata data, bool isStatic) external payable returns (bytes memory result) {
        bool ok;
        (ok, result) = isStatic ? to.staticcall{gas: 1_000_000}(data) : to.call{value: msg.value}(data);
        if (!ok) LowLevelCall.bubbleRevert(result);
    }
}
