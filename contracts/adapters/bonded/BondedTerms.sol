// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Prior} from "../../interfaces/IWaitsTurn.sol";
import {Condition} from "../Condition.sol";

/// @notice The terms of a backend on `BondedAdapter`, as `abi.encode(terms)`.
/// @param text What proposers and voters read: UTF-8, with no double quote and no control character but a line feed.
/// @param token Bonds and rewards are paid in it.
/// @param bond What a wrong proposer loses, besides the oracle's fee. The adapter raises it to the oracle's minimum.
/// @param liveness For how many seconds a proposal can be disputed.
/// @param reopenOnDispute The first dispute reopens the question at once, and its vote decides only the bonds.
/// @param identifier Zero for a yes/no question. Else the kind of number to ask for, which `condition` then judges.
/// @param escalationManager Zero for the oracle's usual rules on who proposes, disputes and arbitrates.
/// @param priors Questions that must all go `Unanswered` before this one takes a proposal.
struct BondedTerms {
    string text;
    address token;
    uint256 bond;
    uint32 liveness;
    bool reopenOnDispute;
    bytes32 identifier;
    Condition condition;
    address escalationManager;
    Prior[] priors;
}
