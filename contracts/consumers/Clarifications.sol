// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice A board of notes that can be added to, and never changed. Anyone can post, and each author's posts stand
/// apart. One counts only where a question's own text tells voters to heed this board, that author and that topic.
/// @dev The posts are stored, so that a voter needs nothing but a block explorer to read them.
contract Clarifications {
    /// @notice One post.
    struct Clarification {
        uint256 postedAt;
        string text;
    }

    /// @notice The most bytes in one post.
    uint256 public constant MAX_SIZE = 2_048;

    /// @notice The most posts by one author on one topic, so that one call can read them all.
    uint256 public constant MAX_POSTS = 32;

    mapping(address author => mapping(bytes32 topic => Clarification[])) private _posts;

    /// @notice An author added a post.
    event Clarified(address indexed author, bytes32 indexed topic, string text);

    /// @notice The text is empty, or has more bytes than `limit`.
    error ClarificationSize(uint256 size, uint256 limit);
    /// @notice The caller has made `limit` posts on this topic.
    error TooManyClarifications(uint256 limit);

    /// @notice Adds to the caller's posts on a topic.
    function post(bytes32 topic, string calldata text) external {
        uint256 size = bytes(text).length;
        if (size == 0 || size > MAX_SIZE) revert ClarificationSize(size, MAX_SIZE);
        Clarification[] storage posts = _posts[msg.sender][topic];
        if (posts.length == MAX_POSTS) revert TooManyClarifications(MAX_POSTS);
        posts.push(Clarification(block.timestamp, text));
        emit Clarified(msg.sender, topic, text);
    }

    /// @notice An author's posts on a topic, oldest first.
    function clarificationsOf(address author, bytes32 topic) external view returns (Clarification[] memory) {
        return _posts[author][topic];
    }
}
