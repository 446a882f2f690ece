// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {Checkpoints} from "@openzeppelin/contracts/utils/structs/Checkpoints.sol";
import {ITrustScores} from "../../interfaces/ITrustScores.sol";
import {BASIS_POINTS} from "./ValidatorRules.sol";

/// @notice Every version of the scores that weigh a vote by its source of evidence.
contract TrustScores is ITrustScores, AccessControl {
    using Checkpoints for Checkpoints.Trace224;

    /// @notice A source and its first score, for the constructor.
    struct Listing {
        string source;
        uint16 score;
    }

    uint256 private constant MAX_NAME_SIZE = 64;

    /// @inheritdoc ITrustScores
    uint32 public version;

    mapping(bytes32 key => Checkpoints.Trace224) private _scores;

    constructor(address admin, Listing[] memory listings) {
        _grantRole(DEFAULT_ADMIN_ROLE, admin);
        for (uint256 i; i < listings.length; ++i) _set(listings[i].source, listings[i].score);
    }

    /// @inheritdoc ITrustScores
    function setScore(string calldata source, uint16 score) external onlyRole(DEFAULT_ADMIN_ROLE) {
        ++version;
        _set(source, score);
    }

    /// @inheritdoc ITrustScores
    function scoreOf(string calldata source) external view returns (uint256) {
        return _scores[_keyOf(source)].latest();
    }

    /// @inheritdoc ITrustScores
    function scoreAt(string calldata source, uint32 version_) external view returns (uint256) {
        return _scores[_keyOf(source)].upperLookupRecent(version_);
    }

    function _set(string memory source, uint16 score) private {
        if (score > BASIS_POINTS) revert TrustScoreTooHigh(score, BASIS_POINTS);
        _scores[_keyOf(source)].push(version, score);
        emit ScoreSet(version, source, score);
    }

    function _keyOf(string memory source) private pure returns (bytes32) {
        bytes memory name = bytes.concat(bytes(source));
        if (name.length == 0 || name.length > MAX_NAME_SIZE) revert SourceNameSize(name.length, MAX_NAME_SIZE);
        for (uint256 i; i < name.length; ++i) {
            if (name[i] >= "A" && name[i] <= "Z") name[i] |= 0x20;
        }
        return keccak256(name);
    }
}
