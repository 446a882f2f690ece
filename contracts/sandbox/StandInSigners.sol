// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC1271} from "@openzeppelin/contracts/interfaces/IERC1271.sol";
import {SignedAdapter} from "../adapters/signed/SignedAdapter.sol";
import {Question} from "../interfaces/IOracleAdapter.sol";

/// @notice Stands in for the signers' services, and keeps their values of record. Anyone can publish.
/// @dev A local chain has none of their keys, so a copy of this code at each signer's address acts as its wallet. Its
/// signature is the observation in the clear, which it accepts if the original has that value on record.
contract StandInSigners is IERC1271 {
    struct Entry {
        uint40 from;
        int192 value;
    }

    StandInSigners private immutable _original = this;

    mapping(string feed => Entry[]) private _entries;

    /// @notice Sets what the signers sign for this second and every later one.
    function publish(string calldata feed, int192 value) external {
        _entries[feed].push(Entry(uint40(block.timestamp), value));
    }

    /// @notice What a keeper would gather for a question. Empty if nothing was published by its time.
    function proofFor(address adapter, Question calldata question) external view returns (bytes memory) {
        SignedAdapter.Feed memory feed = abi.decode(question.terms, (SignedAdapter.Terms)).feed;
        (bool exists, int192 value) = valueAt(feed.name, question.time);
        if (!exists) return "";
        bytes memory data = abi.encode(adapter, feed.name, question.time);
        SignedAdapter.Signature[] memory signatures = new SignedAdapter.Signature[](feed.signers.length);
        for (uint256 i; i < signatures.length; ++i) signatures[i] = SignedAdapter.Signature(feed.signers[i], 0, data);
        return abi.encode(value, signatures);
    }

    /// @notice Accepts the digest of an observation that is on record, with no expiry.
    function isValidSignature(bytes32 digest, bytes calldata signature) external view returns (bytes4) {
        (address adapter, string memory feed, uint40 time) = abi.decode(signature, (address, string, uint40));
        (bool exists, int192 value) = _original.valueAt(feed, time);
        bytes32 domain = keccak256(
            abi.encode(
                keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)"),
                keccak256("Valora signed values"),
                keccak256("1"),
                block.chainid,
                adapter
            )
        );
        bytes32 kind = keccak256("Observation(string feed,uint40 time,int192 value,uint40 expiry)");
        bytes32 observation = keccak256(abi.encode(kind, keccak256(bytes(feed)), time, value, 0));
        bool valid = exists && digest == keccak256(abi.encodePacked(hex"1901", domain, observation));
        return valid ? this.isValidSignature.selector : bytes4(0);
    }

    /// @notice The last value published by a moment that has passed.
    function valueAt(string memory feed, uint40 time) public view returns (bool exists, int192 value) {
        if (time >= block.timestamp) return (false, 0);
        Entry[] storage entries = _entries[feed];
        for (uint256 i = entries.length; i > 0; --i) {
            if (entries[i - 1].from <= time) return (true, entries[i - 1].value);
        }
    }
}
