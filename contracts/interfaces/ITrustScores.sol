// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

/// @notice How far each source of evidence is trusted, in basis points. Zero means that it is not listed. A change
/// makes a new version, so a question keeps the scores that it was asked under. Names ignore ASCII letter case.
/// @dev "Governance" is the holder of `DEFAULT_ADMIN_ROLE` in OpenZeppelin's `AccessControl`, which the contract also
/// has.
interface ITrustScores {
    /// @notice A source has this score from `version` on.
    event ScoreSet(uint256 indexed version, string source, uint256 score);

    /// @notice A score cannot be above 10,000 basis points.
    error TrustScoreTooHigh(uint256 score, uint256 most);

    /// @notice A source's name must have from 1 to `most` bytes.
    error SourceNameSize(uint256 size, uint256 most);

    /// @notice Sets a source's score for new questions. Zero takes it off the list. Only governance can call it.
    function setScore(string calldata source, uint16 score) external;

    /// @notice A source's score for a question that is asked now.
    function scoreOf(string calldata source) external view returns (uint256);

    /// @notice A source's score in one version, such as a poll's `scoresVersion`.
    function scoreAt(string calldata source, uint32 version_) external view returns (uint256);

    /// @notice The number of the current scores. The first is zero, and each `setScore` adds one.
    function version() external view returns (uint32);
}
