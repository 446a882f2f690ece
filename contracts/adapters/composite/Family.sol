// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Child, ICompositeAdapter} from "../../interfaces/ICompositeAdapter.sol";
import {IOptimisticAdapter} from "../../interfaces/IOptimisticAdapter.sol";
import {IOracleAdapter, Source} from "../../interfaces/IOracleAdapter.sol";
import {IValidatorsAdapter} from "../../interfaces/IValidatorsAdapter.sol";
import {IWaitsTurn, Prior} from "../../interfaces/IWaitsTurn.sol";
import {IUmaOracle} from "../uma/IUmaFinder.sol";
import {ERC165Checker} from "@openzeppelin/contracts/utils/introspection/ERC165Checker.sol";

/// @notice What a fallback or quorum checks about its children, and what it reports of them.
library Family {
    uint256 internal constant MIN_CHILDREN = 2;
    uint256 internal constant MAX_SOURCES = 8;

    /// @dev Enough to read an address through a proxy. A contract that lacks the function may burn all that it gets.
    uint256 private constant PROBE_GAS = 30_000;

    /// @notice The terms list fewer than `least` children.
    error TooFewSources(uint256 count, uint256 least);

    /// @notice The terms list more than `limit` sources, counting those inside a child.
    error TooManySources(uint256 count, uint256 limit);

    /// @notice `account` does not declare `IOracleAdapter` through ERC-165.
    error ChildNotAnAdapter(address account);

    /// @notice A child's child is itself made of adapters. Two levels are the most.
    error NestedTooDeep(address adapter);

    /// @notice The sources at `first` and `second`, counted from 0 across both levels, trust the same oracle or feed.
    error DuplicateSource(address adapter, uint256 first, uint256 second);

    /// @notice The child at `index` takes proposals, and does not wait for exactly the sources that come before it.
    error ChildOutOfTurn(uint256 index, uint256 expectedPriors);

    /// @dev At most two levels and eight leaves, no two of which rest on the same sources.
    function checkShape(Child[] memory children) internal view {
        if (children.length < MIN_CHILDREN) revert TooFewSources(children.length, MIN_CHILDREN);
        bytes32[] memory seen = new bytes32[](MAX_SOURCES);
        uint256 count;
        for (uint256 i; i < children.length; ++i) {
            Child memory child = children[i];
            if (!isComposite(child)) {
                _addLeaf(seen, count++, child);
                continue;
            }
            Child[] memory leaves = ICompositeAdapter(address(child.adapter)).childrenOf(child.question);
            for (uint256 j; j < leaves.length; ++j) {
                if (isComposite(leaves[j])) revert NestedTooDeep(address(leaves[j].adapter));
                // A comparison reads its one source at a second moment too.
                if (leaves[j].question.time == child.question.time) _addLeaf(seen, count++, leaves[j]);
            }
        }
    }

    /// @dev A child that takes proposals must wait for exactly `expected`. Fewer would let an answer slip in while
    /// nobody watches; others would let a stranger's question close it.
    function checkPriors(uint256 index, Child memory child, Prior[] memory expected) internal view {
        bool inTurn =
            _waitsTurn(child)
                ? keccak256(abi.encode(_priorsOf(child))) == keccak256(abi.encode(expected))
                : expected.length == 0 || !child.adapter.supportsInterface(type(IOptimisticAdapter).interfaceId);
        if (!inTurn) revert ChildOutOfTurn(index, expected.length);
    }

    /// @dev `sources`, then the child's adapter, then the child's sources less those that name its `priors`.
    function withSourcesOf(
        Source[] memory sources,
        Child memory child,
        Prior[] memory priors
    ) internal view returns (Source[] memory all) {
        Source[] memory own = child.adapter.sourcesOf(child.question);
        uint256 skip;
        while (skip < own.length && skip < priors.length && _names(own[skip], priors[skip])) ++skip;

        all = new Source[](sources.length + 1 + own.length - skip);
        uint256 count;
        for (uint256 i; i < sources.length; ++i) all[count++] = sources[i];
        all[count++] = Source(address(child.adapter), 0, 0);
        for (uint256 i = skip; i < own.length; ++i) all[count++] = own[i];
    }

    /// @dev Whether UMA's voters, and whether the validators, have a say in the child, at any depth and through any
    /// adapter. Each of UMA's oracles has a `finder`, the validators' adapter has a `tally`, and either is among the
    /// sources of whatever rests on it.
    function votersOf(Child memory child, Prior[] memory priors) internal view returns (bool uma, bool validators) {
        Source[] memory sources = withSourcesOf(new Source[](0), child, priors);
        for (uint256 i; i < sources.length; ++i) {
            Source memory source = sources[i];
            uma = uma || _hasGetter(source.account, IUmaOracle.finder.selector);
            // An adapter is named with no key and no bond.
            if (source.key != 0 || source.bond != 0) continue;
            validators = validators || _hasGetter(source.account, IValidatorsAdapter.tally.selector);
        }
    }

    /// @dev Whether the child, or one of its own children, is answered by proposals.
    function takesProposals(Child memory child) internal view returns (bool) {
        if (child.adapter.supportsInterface(type(IOptimisticAdapter).interfaceId)) return true;
        if (!child.adapter.supportsInterface(type(ICompositeAdapter).interfaceId)) return false;
        Child[] memory leaves = ICompositeAdapter(address(child.adapter)).childrenOf(child.question);
        for (uint256 i; i < leaves.length; ++i) {
            if (takesProposals(leaves[i])) return true;
        }
        return false;
    }

    /// @dev Only the first check swallows a revert, and a failure there refuses the question. Later ones are plain
    /// calls, so that too little gas cannot make a child pass for a simpler kind.
    function isComposite(Child memory child) internal view returns (bool) {
        address account = address(child.adapter);
        if (!ERC165Checker.supportsERC165InterfaceUnchecked(account, type(IOracleAdapter).interfaceId)) {
            revert ChildNotAnAdapter(account);
        }
        return child.adapter.supportsInterface(type(ICompositeAdapter).interfaceId);
    }

    /// @dev Leaves are compared by what they trust. By id, a changed deadline or bond would let one oracle vote twice.
    function _addLeaf(bytes32[] memory seen, uint256 index, Child memory leaf) private view {
        if (index == MAX_SOURCES) revert TooManySources(index + 1, MAX_SOURCES);
        Source[] memory sources = leaf.adapter.sourcesOf(leaf.question);
        bytes32 mark = keccak256(abi.encode(leaf.adapter));
        for (uint256 i = _waitsTurn(leaf) ? _priorsOf(leaf).length : 0; i < sources.length; ++i) {
            mark = keccak256(abi.encode(mark, sources[i].account, sources[i].key));
        }
        for (uint256 i; i < index; ++i) {
            if (seen[i] == mark) revert DuplicateSource(address(leaf.adapter), i, index);
        }
        seen[index] = mark;
    }

    /// @dev A caller who starves this call is left with a 64th of its gas, which cannot finish the `ask`.
    function _hasGetter(address account, bytes4 getter) private view returns (bool) {
        (bool ok, bytes memory result) = account.staticcall{gas: PROBE_GAS}(abi.encodePacked(getter));
        return ok && result.length == 32;
    }

    function _waitsTurn(Child memory child) private view returns (bool) {
        return child.adapter.supportsInterface(type(IWaitsTurn).interfaceId);
    }

    function _priorsOf(Child memory child) private view returns (Prior[] memory) {
        return IWaitsTurn(address(child.adapter)).priorsOf(child.question);
    }

    function _names(Source memory source, Prior memory prior) private pure returns (bool) {
        return source.account == address(prior.adapter) && source.key == prior.id;
    }
}
