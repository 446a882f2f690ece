// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {Outcome, Question} from "valora-oracles/contracts/interfaces/IOracleAdapter.sol";
import {MockAdapter} from "valora-oracles/contracts/testing/MockAdapter.sol";
import {Bounty} from "./Bounty.sol";

/// @notice Tests `Bounty`, with Foundry or with Hardhat's Solidity tests.
contract BountyTest {
    address private constant RESEARCHER = address(0xA11CE);

    MockAdapter private adapter;
    Bounty private bounty;

    /// @notice Runs before each test.
    function setUp() public {
        adapter = new MockAdapter();
        uint40 time = uint40(block.timestamp + 1 days);
        bounty = new Bounty{value: 1 ether}(adapter, Question(time, time + 3 days, ""), RESEARCHER);
    }

    /// @notice Yes gives the researcher the whole prize.
    function testYesPaysTheResearcher() public {
        adapter.setAnswer(bounty.questionId(), Outcome.Yes);
        bounty.settle(bounty.questionId());
        assert(bounty.owed(RESEARCHER) == 1 ether);
    }

    /// @notice A failed oracle gives the prize back.
    function testUnansweredRefundsTheFunder() public {
        adapter.setAnswer(bounty.questionId(), Outcome.Unanswered);
        bounty.settle(bounty.questionId());
        assert(bounty.owed(address(this)) == 1 ether);
    }
}
