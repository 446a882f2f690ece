// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {Checkpoints} from "@openzeppelin/contracts/utils/structs/Checkpoints.sol";
import {BASIS_POINTS} from "./ValidatorRules.sol";

/// @notice How far each source of evidence is trusted, in basis points. Zero means that it is not listed. A change
/// makes a new version, so a question keeps the scores that it was asked under. Names ignore ASCII letter case.
contract TrustScores is AccessControl {
    using Checkpoints for Checkpoints.Trace224;

    struct Listing {
        string source;
        uint16 score;
    }

    uint256 private constant MAX_NAME_SIZE = 64;

    uint32 public version;

    mapping(bytes32 key => Checkpoints.Trace224) private _scores;

    event ScoreSet(uint256 indexed version, string source, uint256 score);

    error TrustScoreTooHigh(uint256 score, uint256 most);
    error SourceNameSize(uint256 size, uint256 most);

    constructor(address admin, Listing[] memory listings) {
        _grantRole(DEFAULT_ADMIN_ROLE, admin);
        for (uint256 i; i < listings.length; ++i) _set(listings[i].source, listings[i].score);
    }

    function setScore(string calldata source, uint16 score) external onlyRole(DEFAULT_ADMIN_ROLE) {
        ++version;
        _set(source, score);
    }

    function scoreOf(string calldata source) external view returns (uint256) {
        return _scores[_keyOf(source)].latest();
    }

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
