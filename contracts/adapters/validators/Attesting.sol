// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {Outcome} from "../../interfaces/IOracleAdapter.sol";
import {OracleAdapter} from "../OracleAdapter.sol";
import {Attestation, Attestations, Evidence} from "./Attestation.sol";
import {ValidatorTally} from "./ValidatorTally.sol";

/// @notice Takes validators' signed attestations from anyone, and hands the true ones to the tally.
abstract contract Attesting is OracleAdapter, EIP712 {
    using Attestations for Attestation;

    ValidatorTally public immutable tally;

    event Attested(bytes32 indexed id, address indexed validator, Outcome vote, uint256 weight, Evidence evidence);
    event ConflictProven(bytes32 indexed id, address indexed validator);

    /// @param reason The error with which `attest` refused the batch's entry at `index`.
    event AttestationSkipped(uint256 index, bytes reason);

    error AttestationNotSigned(address validator);
    error NoConflict();

    constructor(ValidatorTally tally_) EIP712("Valora Validators", "1") {
        tally = tally_;
    }

    /// @notice Counts one attestation. If its validator's opposite vote is counted already, slashes them instead.
    function attest(Attestation calldata attestation) external {
        (bytes32 id, address validator) = (attestation.claimId, attestation.validator);
        _requireKnown(id);
        _requireSigned(attestation);
        Outcome vote = attestation.outcome();
        Outcome counted = tally.ballotOf(id, validator).vote;
        if (counted != Outcome.Pending && counted != vote) return _punishConflict(id, validator);

        attestation.checkEvidence();
        uint256 weight = tally.cast(id, validator, vote, attestation.evidence.source);
        emit Attested(id, validator, vote, weight, attestation.evidence);
    }

    /// @notice Counts attestations on any questions, and skips those that `attest` refuses.
    function relay(Attestation[] calldata attestations) external returns (uint256 taken) {
        for (uint256 i; i < attestations.length; ++i) {
            try this.attest(attestations[i]) {
                ++taken;
            } catch (bytes memory reason) {
                // Otherwise a gas estimate would settle on a limit that skips good attestations.
                bool starved = reason.length == 0 || bytes4(reason) == Attestations.RelayOutOfGas.selector;
                if (starved) revert Attestations.RelayOutOfGas();
                emit AttestationSkipped(i, reason);
            }
        }
    }

    /// @notice Slashes a validator who signed both YES and NO on a question, whether or not either was counted.
    function reportConflict(Attestation calldata one, Attestation calldata other) external {
        bool sameBallot = one.claimId == other.claimId && one.validator == other.validator;
        if (!sameBallot || one.outcome() == other.outcome()) revert NoConflict();
        _requireKnown(one.claimId);
        _requireSigned(one);
        _requireSigned(other);
        _punishConflict(one.claimId, one.validator);
    }

    /// @notice What the validator signs. It is good for this chain, this adapter and one question.
    function digestOf(Attestation calldata attestation) public view returns (bytes32) {
        return _hashTypedDataV4(attestation.structHash());
    }

    function _requireKnown(bytes32 id) internal view {
        if (askedAt(id) == 0) revert NotAsked(id);
    }

    function _punishConflict(bytes32 id, address validator) private {
        tally.punishConflict(id, validator);
        emit ConflictProven(id, validator);
    }

    function _requireSigned(Attestation calldata attestation) private view {
        if (!attestation.isSigned(digestOf(attestation))) revert AttestationNotSigned(attestation.validator);
    }
}
