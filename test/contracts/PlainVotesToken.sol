// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC20Votes} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Votes.sol";
import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";

/// @notice The usual voting token, which keeps no averages.
contract PlainVotesToken is ERC20Votes {
    bool private immutable _timestamps;

    constructor(bool timestamps, uint256 supply) ERC20("Plain", "VLR") EIP712("Plain", "1") {
        _timestamps = timestamps;
        _mint(msg.sender, supply);
    }

    function clock() public view override returns (uint48) {
        return uint48(_timestamps ? block.timestamp : block.number);
    }
}
