// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {Outcome} from "../../interfaces/IOracleAdapter.sol";
import {Attestation, IValidatorsAdapter} from "../../interfaces/IValidatorsAdapter.sol";
import {IValidatorTally} from "../../interfaces/IValidatorTally.sol";
import {OracleAdapter} from "../OracleAdapter.sol";
import {Attestations} from "./Attestation.sol";

/// @notice Takes validators' signed attestations from anyone, and hands the true ones to the tally.
abstract contract Attesting is IValidatorsAdapter, OracleAdapter, EIP712 {
    using Attestations for Attestation;

    /// @inheritdoc IValidatorsAdapter
    IValidatorTally public immutable tally;

    constructor(IValidatorTally tally_) EIP712("Valora Validators", "1") {
        tally = tally_;
    }

    /// @inheritdoc IValidatorsAdapter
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

    /// @inheritdoc IValidatorsAdapter
    function relay(Attestation[] calldata attestations) external returns (uint256 taken) {
        for (uint256 i; i < attestations.length; ++i) {
            try this.attest(attestations[i]) {
                ++taken;
            } catch (bytes memory reason) {
                // Otherwise a gas estimate would settle on a limit that skips good attestations.
                bool starved = reason.length == 0 || bytes4(reason) == RelayOutOfGas.selector;
                if (starved) revert RelayOutOfGas();
                emit AttestationSkipped(i, reason);
            }
        }
    }

    /// @inheritdoc IValidatorsAdapter
    function reportConflict(Attestation calldata one, Attestation calldata other) external {
        bool sameBallot = one.claimId == other.claimId && one.validator == other.validator;
        if (!sameBallot || one.outcome() == other.outcome()) revert NoConflict();
        _requireKnown(one.claimId);
        _requireSigned(one);
        _requireSigned(other);
        _punishConflict(one.claimId, one.validator);
    }

    /// @inheritdoc IValidatorsAdapter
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
